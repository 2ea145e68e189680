using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using PortPlanner.Ingest.Formats;
using PortPlanner.Ingest.Text;
using PortPlanner.Ingest.Times;
using PortPlanner.Store.Events;

namespace PortPlanner.Ingest.Tables;

/// <summary>
/// The current row's cells by role. A value that is missing or bad is null, and a bad one also sets <see cref="Problem"/>.
/// </summary>
/// <remarks>A value that could mean two things refuses the file and names the flag that settles it.</remarks>
internal sealed partial class Cells(TableRows rows, TableLayout layout, TableStyle style, LocalClock clock)
{
    // Spreadsheets count days from 30 December 1899; these are 1970 and 2100.
    private const int FirstSerialDay = 25_569, LastSerialDay = 73_051;

    private static readonly double[] UnitUs = [0.001, 1, 1000, Micros.Second, Micros.Minute, Micros.Hour, Micros.Day];

    private readonly IsoTime _isoTime = new(clock);
    private (TableLayout? Layout, RowMarks? Marks) _marked;

    public TableLayout Layout { get; set; } = layout;

    /// <summary>The first thing wrong with the row.</summary>
    public string? Problem { get; set; }

    /// <summary>Whether that is a hold past the limit on length.</summary>
    public bool IsLongHold { get; set; }

    public long Line => rows.Line;

    public static double MicrosIn(DurationUnit unit) => UnitUs[(int)unit];

    public ReadOnlySpan<byte> Bytes(int role) =>
        Layout.Columns[role].Index is >= 0 and int index ? Checked(rows.Field(index), role) : default;

    public string Text(int role) => Bytes(role) is { IsEmpty: false } bytes ? Encodings.Decode(bytes) : "";

    /// <summary>Whether a time or number is left out, in any of the ways that exports have for it.</summary>
    public bool IsMissing(int role) =>
        Bytes(role) is var bytes && (bytes.IsEmpty || (bytes[0] is < (byte)'1' or > (byte)'9' && Nothing().IsMatch(Text(role))));

    /// <summary>Whether a time is only a time of day, and takes its date from another column.</summary>
    public bool IsClockOnly(int role) => Layout.Columns[role].DateIndex >= 0 && ClockText(Text(role)) is not null;

    /// <summary>Of the cells that play no role.</summary>
    public RowMark Mark()
    {
        if (_marked.Marks is null || !ReferenceEquals(_marked.Layout, Layout))
        {
            _marked = (Layout, new(Layout, Layout.UnusedColumns.Any() ? style.FirstRows() : []));
        }

        return _marked.Marks.Of(rows);
    }

    public long? Time(int role) => _isoTime.Parse(rows.Field(Layout.Columns[role].Index)) ?? AnyTime(role);

    /// <param name="role">The column.</param>
    /// <param name="usualUnit">For a number, if neither the header nor the operator gives one; null if one of them must.</param>
    public long? Duration(int role, DurationUnit? usualUnit)
    {
        if (IsMissing(role))
        {
            return null;
        }

        string text = Text(role);
        var unit = Layout.Options.DurationUnit ?? Layout.Columns[role].Unit;
        double? durationUs = Parts().Match(text) is { Success: true } parts ? FromParts(parts, unit)
            : Number(text) is not double number ? null
            : number * UnitUs[(int)(unit ?? usualUnit ?? throw Ambiguous(text, "has no unit", "--duration-unit"))];
        return durationUs switch
        {
            null => Bad<long>(role, "is not a number or H:MM:SS, from 0 up"),
            > Limits.DurationUs => TooLong(role, ""),
            _ => (long)Math.Round(durationUs.Value),
        };
    }

    /// <summary>Whether a duration with no stated unit is this long in any unit, allowing for rounding and a clock change.</summary>
    public bool CouldLast(int role, long lengthUs) =>
        (Layout.Options.DurationUnit ?? Layout.Columns[role].Unit) is null && Plain(Text(role)) is double number
        && Array.Exists(UnitUs, unitUs => number > 0 && Math.Abs((number * unitUs) - lengthUs) <= Math.Max(unitUs / 2, Micros.Hour));

    /// <param name="role">A duration, or an end.</param>
    /// <param name="after">What the message is to end with.</param>
    public long? TooLong(int role, string after)
    {
        IsLongHold = Problem is null;
        return Bad<long>(role, $"is over {Limits.DurationUs / Micros.Day} days{after}");
    }

    public int? Whole(int role, int least, int most)
    {
        if (Bytes(role).IsEmpty || IsMissing(role))
        {
            return null;
        }

        double? value = int.TryParse(Bytes(role), CultureInfo.InvariantCulture, out int plain) ? plain : Number(Text(role));
        return value >= least && value <= most && double.IsInteger(value.Value)
            ? (int)value
            : Bad<int>(role, $"is not a whole number from {least} to {most}");
    }

    public T? Bad<T>(int role, string problem)
        where T : struct
    {
        Problem ??= $"{Layout.Roles[role].Name} {LogLine.Quote(Text(role))} {problem}";
        return null;
    }

    private static double? Plain(string text) => NumberText.Parse(text.Replace(',', '.'), DecimalMark.Point);

    /// <summary>A time of day, which a spreadsheet may give as a share of the day.</summary>
    private static string? ClockText(string text) => Plain(text) is < 1 and double share
        ? TimeSpan.FromSeconds(Math.Min(86_399.999, Math.Round(share * 86_400, 3)))
            .ToString(@"hh\:mm\:ss\.fff", CultureInfo.InvariantCulture)
        : ClockStart().IsMatch(text) ? text : null;

    /// <summary>A date without the midnight that a spreadsheet adds to it.</summary>
    private static string DayText(string text) => Plain(text) is >= FirstSerialDay and < LastSerialDay and double day
        ? DateTime.UnixEpoch.AddDays(Math.Floor(day) - FirstSerialDay).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)
        : Midnight().Replace(text, "");

    private long? AnyTime(int role)
    {
        Span<char> chars = stackalloc char[48];
        if (Ascii.ToUtf16(Bytes(role), chars, out int length) == System.Buffers.OperationStatus.Done
            && TimeText.Parse(chars[..length], clock) is long plainUs)
        {
            return plainUs;
        }

        if (IsMissing(role))
        {
            return null;
        }

        string text = Text(role).Replace('\u00A0', ' ').Replace('\u202F', ' ');
        long? timeUs = IsClockOnly(role)
            ? Instant(DayText(Encodings.Decode(rows.Field(Layout.Columns[role].DateIndex))) + " " + ClockText(text))
            : Instant(text);
        return timeUs ?? Bad<long>(role, Rounded().IsMatch(text) ? "has been rounded by a spreadsheet"
            : ClockText(text) is not null && !IsClockOnly(role)
                ? $"has no date; name two columns with --column {Layout.Roles[role].Name}=DATE+TIME"
            : $"is not a date and time from 1970 to 2199{(DateText.Possible(text) is [] ? "" : " in the order of the other rows")}");
    }

    private long? Instant(string text)
    {
        if (Plain(text) is >= FirstSerialDay and < LastSerialDay and double day)
        {
            // Few exports keep the digits for a finer time than a second, and their rounding must not reorder events.
            bool isFine = text.Length - text.IndexOfAny(['.', ',']) > 9;
            return clock.ToUtc(Micros.FromSeconds(Math.Round((day - FirstSerialDay) * 86_400, isFine ? 3 : 0)));
        }

        var orders = DateText.Possible(text);
        var order = orders is [] ? null : style.DateOrder;
        if (order is null
            && orders.Select(each => DateText.Parse(text, each, new(NodaTime.DateTimeZone.Utc))).OfType<long>().Distinct().Count() > 1)
        {
            throw Ambiguous(text, "could have the day or the month first, and no row shows which",
                $"--date-order {string.Join(" or ", orders).ToLowerInvariant()}");
        }

        return DateText.Parse(text, order ?? orders.FirstOrDefault(), clock) ?? TimeText.Parse(text, clock)
            ?? TimeText.Parse(Ungrouped(text), clock);
    }

    /// <summary>A Unix time as a spreadsheet shows a number.</summary>
    private static string Ungrouped(string text) => NumberText.MarkShownBy(text) == DecimalMark.Comma
        ? Grouping().Replace(text.Replace(".", "", StringComparison.Ordinal).Replace(',', '.'), "")
        : Grouping().Replace(text, "");

    private double? Number(string text)
    {
        // A point is taken as decimal except where semicolons suggest a language that groups with it.
        var mark = Layout.Options.DecimalMark ?? (!NumberText.IsAmbiguous(text) ? NumberText.MarkShownBy(text) ?? DecimalMark.Point
            : style.DecimalMark ?? (text.Contains('.') && Layout.Separator != ';' ? DecimalMark.Point
                : throw Ambiguous(
                    text, "could be a decimal or a number of thousands, and no row shows which", "--decimal-mark point or comma")));
        return NumberText.Parse(text, mark);
    }

    private double? FromParts(Match parts, DurationUnit? unit)
    {
        double Part(string name) => Plain(parts.Groups[name].Value) ?? 0;
        double last = Part("last"), middle = Part("middle"), days = Part("days") * Micros.Day;
        return last >= 60 ? null
            : parts.Groups["hours"].Success ? days + (Part("hours") * Micros.Hour) + (middle * Micros.Minute) + (last * Micros.Second)
            : unit is DurationUnit.Minutes or DurationUnit.Hours or DurationUnit.Seconds
                ? days + (((middle * 60) + last) * (unit == DurationUnit.Hours ? Micros.Minute : Micros.Second))
            : throw Ambiguous(parts.Value, "could be hours and minutes or minutes and seconds", "--duration-unit hours or minutes");
    }

    private RefusedFileException Ambiguous(string text, string doubt, string flag) =>
        new($"line {Line}: {LogLine.Quote(text)} {doubt}; say so with {flag}");

    private ReadOnlySpan<byte> Checked(ReadOnlySpan<byte> bytes, int role) => bytes.Length > Limits.NameLength ? Oversized(role)
        : bytes.SequenceEqual(@"\N"u8) || bytes.SequenceEqual("NULL"u8) ? default
        : bytes;

    private ReadOnlySpan<byte> Oversized(int role)
    {
        Problem ??= $"{Layout.Roles[role].Name} is longer than the limit of {Limits.NameLength} bytes";
        return default;
    }

    [GeneratedRegex(@"^(na|n/a|#n/a|nan|nat|null|none|nil|-+|0000-00-00.*)$", RegexOptions.IgnoreCase)]
    private static partial Regex Nothing();

    [GeneratedRegex(@"^[0-9]{1,2}(:[0-9]{2}|\.[0-9]{2}(\.[0-9]{2})?$)")]
    private static partial Regex ClockStart();

    [GeneratedRegex(@"[ T](0?0:00(:00(\.0+)?)?|12:00(:00)? AM)$")]
    private static partial Regex Midnight();

    [GeneratedRegex(@"^[0-9][.,][0-9]+E\+[0-9]+$")]
    private static partial Regex Rounded();

    [GeneratedRegex(@"(?<=[0-9])[,'’\s](?=[0-9]{3})")]
    private static partial Regex Grouping();

    [GeneratedRegex(
        @"^((?<days>[0-9]{1,4})(\.| ?d | days?,? )(?=[0-9]+:[0-9]+:))?"
        + @"((?<hours>[0-9]{1,5}):)?(?<middle>[0-9]{1,5}):(?<last>[0-9]{2}([.,][0-9]+)?)$")]
    private static partial Regex Parts();
}
