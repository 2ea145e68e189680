using System.Globalization;

namespace PortPlanner.Ingest.Times;

/// <summary>Reads times that can mean only one thing: year first, or a Unix time.</summary>
internal static class TimeText
{
    /// <summary>An instant from <c>2026-03-02[ T]9:00[:00[.123]][Z|+01:00]</c>, a date alone, or a Unix time.</summary>
    public static long? Parse(ReadOnlySpan<char> text, LocalClock clock)
    {
        text = text.Trim();
        if (text.Length < 8 || text[4] is not ('-' or '/'))
        {
            return ParseUnix(text);
        }

        char separator = text[4];
        if (Digits(ref text, 4, 4) is not int year || !Skip(ref text, separator)
            || Digits(ref text, 1, 2) is not int month || !Skip(ref text, separator)
            || Digits(ref text, 1, 2) is not int day || Micros.Midnight(year, month, day) is not long localUs)
        {
            return null;
        }

        if (Skip(ref text, 'T') || Skip(ref text, 't') || Skip(ref text, ' '))
        {
            text = text.TrimStart();
            if (Clock(ref text) is not long clockUs)
            {
                return null;
            }

            localUs += clockUs;
        }

        return text.IsEmpty ? clock.ToUtcInOrder(localUs) : localUs - OffsetUs(text.TrimStart());
    }

    /// <summary>The time since midnight from <c>H:MM[:SS[.fff]]</c> and nothing else.</summary>
    public static long? ParseClock(ReadOnlySpan<char> text) => Clock(ref text) is long clockUs && text.IsEmpty ? clockUs : null;

    private static long? Clock(ref ReadOnlySpan<char> text)
    {
        if (Digits(ref text, 1, 2) is not (<= 23 and int hour) || !Skip(ref text, ':')
            || Digits(ref text, 2, 2) is not (<= 59 and int minute))
        {
            return null;
        }

        long clockUs = (hour * Micros.Hour) + (minute * Micros.Minute);
        if (!Skip(ref text, ':'))
        {
            return clockUs;
        }

        // 60 is a leap second.
        if (Digits(ref text, 2, 2) is not (<= 60 and int second))
        {
            return null;
        }

        if (Skip(ref text, '.') || Skip(ref text, ','))
        {
            for (long placeUs = Micros.Second / 10; Digits(ref text, 1, 1) is int digit; placeUs /= 10)
            {
                clockUs += digit * placeUs;
            }
        }

        return clockUs + (second * Micros.Second);
    }

    private static long? OffsetUs(ReadOnlySpan<char> text)
    {
        if (text is "Z" or "z" or "UTC" or "GMT")
        {
            return 0;
        }

        int sign = Skip(ref text, '+') ? 1 : Skip(ref text, '-') ? -1 : 0;
        int? hours = Digits(ref text, 2, 2);
        int? minutes = Skip(ref text, ':') || !text.IsEmpty ? Digits(ref text, 2, 2) : 0;
        return sign != 0 && hours <= 18 && minutes <= 59 && text.IsEmpty
            ? sign * ((hours * Micros.Hour) + (minutes * Micros.Minute))
            : null;
    }

    private static long? ParseUnix(ReadOnlySpan<char> text)
    {
        if (!decimal.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out decimal number))
        {
            return null;
        }

        // From 1973 to 2199 the units do not overlap. Small counters and 20260302090000 fall between them.
        for (decimal unitUs = Micros.Second; unitUs >= 0.001m && number < 1e20m; unitUs /= 1000)
        {
            if (number * unitUs is >= 100_000_000 * Micros.Second and < Micros.Latest)
            {
                return (long)(number * unitUs);
            }
        }

        return null;
    }

    private static int? Digits(ref ReadOnlySpan<char> text, int fewest, int most)
    {
        int value = 0, count = 0;
        for (; count < most && count < text.Length && char.IsAsciiDigit(text[count]); count++)
        {
            value = (value * 10) + (text[count] - '0');
        }

        text = text[count..];
        return count >= fewest ? value : null;
    }

    private static bool Skip(ref ReadOnlySpan<char> text, char expected)
    {
        bool found = !text.IsEmpty && text[0] == expected;
        text = found ? text[1..] : text;
        return found;
    }
}
