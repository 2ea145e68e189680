using System.IO.Hashing;
using PortPlanner.Ingest.Text;
using PortPlanner.Store.Readings;

namespace PortPlanner.Ingest.Loading;

/// <summary>How a file stands to those that a store read while it was in format 1.</summary>
/// <remarks>
/// One that has not changed is left alone. One that has is read whole, as a reading of its own, and its old events count once as
/// those of any copy do. They cannot be replaced, since format 1 did not record which they are.
/// </remarks>
internal sealed class MigratedMatch
{
    // Format 1 knew a file by this much of each end.
    private const int HashedBytes = 4096;

    private readonly MigratedFiles _files;
    private readonly LogText _text;
    private readonly LogFile _log;
    private readonly List<MigratedFile> _sameStart;

    public MigratedMatch(MigratedFiles files, LogText text, LogFile log)
    {
        (_files, _text, _log) = (files, text, log);
        _sameStart =
            files.ReadingId is null ? [] : files.ThatMayStart(Head(HashedBytes)).FindAll(file => file.Head == Head(file.Head.Bytes));
    }

    public bool IsKnown => _sameStart.Count > 0;

    private string HowToForget => $"Remove them with portplanner forget --reading {_files.ReadingId}, "
        + "which --switch, --from and --to can narrow, and read the file again";

    /// <summary>Null unless the file is as it was, and is to be read as it was.</summary>
    public FileResult? Unchanged(FileStamp stamp) => _sameStart
        .Where(file => IsReadAlike(file) && !file.IsReadAgain && file.Lines.Used > 0 && file.Bytes == _text.Length)
        .Where(file => file.ModifiedTicks is long ticks && ticks == stamp.ModifiedTicks && IsStartOfThis(file))
        .Select(file => new FileResult(_log.Name) { Format = file.Format, LinesReadBefore = file.Lines.Total() })
        .FirstOrDefault();

    /// <summary>Before the file is read, takes back what came from a last line that was unfinished.</summary>
    public void RemoveTails()
    {
        foreach (var file in _sameStart.Where(file => IsReadAlike(file) && !file.IsReadAgain && IsStartOfThis(file)))
        {
            _files.RemoveTail(file, FileProgress.Parse(file.Progress).TailEvents);
        }
    }

    /// <summary>After the file is read, lets the new reading stand for the old record of it.</summary>
    /// <exception cref="RefusedFileException">It was stored under other options, and its events would count twice.</exception>
    public FileResult Reconcile(FileResult result, bool usedZone)
    {
        var options = _log.Options;
        string readAs = string.Join(' ', usedZone ? options.Flags.Prepend($"--time-zone {options.TimeZone.Id}") : options.Flags);
        var stored = _sameStart.FindAll(file => file is { Lines.Used: > 0, ReadAs: not null });
        var otherWays = result.HadNewEvents && !stored.Exists(IsReadAlike) ? stored : [];
        if (otherWays.Find(file => IsOnSameSwitch(file) && file.ReadAs != readAs) is { } other)
        {
            throw new RefusedFileException(
                $"its events were stored before the upgrade, with {(other.ReadAs == "" ? "no options" : other.ReadAs)}, "
                + $"and would now count twice. {HowToForget}");
        }

        bool failsToReplace = options.Replaces && _files.AtPath(_log.Path).Exists(
            file => file is { Lines.Used: > 0, ReadAs: not null } && !(stored.Contains(file) && IsStartOfThis(file)));
        foreach (var file in _sameStart.Where(file => !file.IsReadAgain && (IsReadAlike(file) || file.Lines.Used == 0)))
        {
            _files.MarkReadAgain(file, result.Span?.FromUs);
        }

        return failsToReplace || otherWays.Exists(file => !IsOnSameSwitch(file))
            ? result with { Warnings = [.. result.Warnings, $"the events stored from it before the upgrade still count. {HowToForget}"] }
            : result;
    }

    private bool IsOnSameSwitch(MigratedFile file) => NameText.Composed(file.Switch) == (_log.Options.Switch ?? "");

    private bool IsReadAlike(MigratedFile file) => IsOnSameSwitch(file)
        && file.Options == string.Join(' ', [_log.Options.Format?.Name, _log.Options.TimeZone.Id, .. _log.Options.Flags]);

    private ContentHash Head(long bytes)
    {
        var head = _text.Head.AsSpan(0, (int)Math.Min(bytes, _text.Head.Length));
        return new(head.Length, Convert.ToHexString(XxHash128.Hash(head)));
    }

    /// <summary>Whether this is the file, grown or not; or its text, compressed since.</summary>
    private bool IsStartOfThis(MigratedFile file) =>
        (file.Bytes <= _text.Length && file.EndHash == Convert.ToHexString(XxHash128.Hash(_text.BytesBefore(file.Bytes, HashedBytes))))
        || (!_text.IsPlain && IsAtLeast(file.Bytes));

    private bool IsAtLeast(long bytes)
    {
        var (text, buffer) = (_text.OpenRaw(), new byte[64 << 10]);
        for (int read = 1; bytes > 0 && read > 0; bytes -= read)
        {
            read = text.Read(buffer);
        }

        return bytes <= 0;
    }
}
