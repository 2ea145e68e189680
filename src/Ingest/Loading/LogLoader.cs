using NodaTime;
using PortPlanner.Ingest.Formats;
using PortPlanner.Ingest.Text;
using PortPlanner.Store;
using PortPlanner.Store.Readings;

namespace PortPlanner.Ingest.Loading;

/// <summary>A log to be read.</summary>
/// <param name="Name">What to call it.</param>
/// <param name="Path">What the store is to know it by.</param>
/// <param name="Options">How to read it.</param>
internal sealed record LogFile(string Name, string Path, ReadOptions Options)
{
    /// <summary>Whether it was only found in a folder, and so may be no log at all.</summary>
    public bool MayBeClutter { get; init; }
}

/// <summary>Loads the logs of one ingest into the store. Each is loaded, and replaces what it replaces, whole or not at all.</summary>
internal sealed class LogLoader(Database store, TerminalKey? key, TimeProvider clock, IProgress<WorkDone> progress)
{
    private readonly ReadingTable _readings = new(store);
    private readonly MigratedFiles _migrated = new(store);

    // One configuration may read a file in two ways on purpose, so no source replaces what another has just read.
    private readonly HashSet<long> _readNow = [];

    /// <summary>Whether a replacement has taken back a cut of retention, so that some files now have more to give.</summary>
    public bool NeedsAnotherPass { get; private set; }

    public FileResult Load(LogFile log)
    {
        FileStream file;
        try
        {
            file = FileIdentity.Open(log.Path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            bool isMissing = error is FileNotFoundException or DirectoryNotFoundException;
            return new(log.Name) { Refusal = isMissing ? "no such file" : $"cannot be read: {error.Message}" };
        }

        using (file)
        {
            return Load(file, log);
        }
    }

    public FileResult Load(Stream stream, LogFile log)
    {
        try
        {
            var stamp = FileStamp.Of(stream);
            if (!log.Options.Replaces && EarlierReadings.Unchanged(_readings, log, stamp) is { } same)
            {
                return Keep(same, log, stamp);
            }

            // Rotation leaves empty logs, so those are no fault.
            using var text = new LogText(stream, log.Options.Encoding);
            string[] unreplaced = log.Options.Replaces ? ["it is empty, so it replaces nothing; portplanner forget does that"] : [];
            return text.IsBlank ? new(log.Name) { LinesIgnored = text.HeadLines.Count, Warnings = unreplaced } : Load(text, log, stamp);
        }
        catch (RefusedFileException error)
        {
            return new(log.Name) { Refusal = error.Message };
        }
        catch (InvalidDataException)
        {
            return new(log.Name) { Refusal = "its gzip data is damaged or cut short" };
        }
    }

    private FileResult Load(LogText text, LogFile log, FileStamp stamp)
    {
        var beforeUpgrade = new MigratedMatch(_migrated, text, log);
        if (!log.Options.Replaces && beforeUpgrade.Unchanged(stamp) is { } unchanged)
        {
            return unchanged;
        }

        var format = log.Options.Format ?? LogFormats.Detect(text, log.Options);
        if (format is null)
        {
            return log.MayBeClutter && Clutter.HasNoTimes(log.Path, text)
                ? new(log.Name) { PassedOver = "it has no times in it" }
                : throw LogFormats.Unknown(text, log.Options);
        }

        var identity = new FileIdentity(text);
        var earlier = EarlierReadings.Of(_readings, log, identity, _readNow);
        using var transaction = store.BeginBulk();
        var (id, result) = earlier.Same is { } same
            ? (same.Id, Keep(same, log, stamp))
            : Read(transaction, new(log, text, format, key, progress), stamp, identity, earlier, beforeUpgrade);
        if (result.Refusal is not null && earlier.Replaced.Count > 0)
        {
            return result with { Refusal = $"{result.Refusal}. Its earlier reading stays" };
        }

        Remove(earlier.Outdated.Concat(earlier.Replaced).Where(old => old.Id != id), log, id);
        NeedsAnotherPass |= earlier.Replaced.Count > 0 && Cuts.TakeBackUnfounded(store);
        transaction.Commit();
        _readNow.Add(id);
        var replaced = earlier.Replaced.ConvertAll(old => new ReplacedReading(old.Id, old.Path, old.Options, old.Lines.Used));
        return result with { Replaced = replaced };
    }

    private (long Id, FileResult Result) Read(
        Transaction transaction, OpenLog log, FileStamp stamp, FileIdentity identity, EarlierReadings earlier, MigratedMatch beforeUpgrade)
    {
        var (_, path, options) = log.File;
        var resumed = log.Text.IsPlain ? earlier.Resumable : null;
        long id = resumed?.Reading.Id ?? _readings.Add(path, options.AsFlags);
        var reading = new FileReading(store, transaction, id, log, resumed);
        beforeUpgrade.RemoveTails();
        var result = beforeUpgrade.Reconcile(reading.Read(), reading.UsedZone);
        _readings.Save(
            new(id, path, options.AsFlags, log.Format.Name, identity.Head, identity.Content)
            {
                Lines = reading.Counts,
                Span = result.Span,
                Stamp = result.LastLineWaits ? null : stamp.Text,
                Outline = identity.OutlineUnder(options),
            },
            log.Text.IsPlain ? reading.Progress.ToJson() : null,
            clock.GetUtcNow().ToMicros());
        return (id, result with { Warnings = [.. result.Warnings, .. Doubts(earlier, reading, beforeUpgrade)] });
    }

    private static IEnumerable<string> Doubts(EarlierReadings earlier, FileReading reading, MigratedMatch beforeUpgrade)
    {
        if (earlier.OtherWay is { } other)
        {
            yield return $"reading {other.Id}, of what was at this path before and with other options, still counts; "
                + "if it is the same log, read the file again with --replace";
        }

        // A log that is known has lost its old events as it was meant to.
        if (reading.KeptFromUs is long cutUs && earlier is { Outdated: [], Replaced: [] } && !beforeUpgrade.IsKnown)
        {
            yield return $"its events before {DateTimeZone.Utc.DateAt(cutUs):R} were not taken, since keepEventsDays has removed "
                + "that time; to take them, forget the switch and read its logs again";
        }
    }

    private FileResult Keep(Reading same, LogFile log, FileStamp stamp)
    {
        if ((same.Path, same.Stamp) != (log.Path, stamp.Text))
        {
            _readings.Move(same.Id, log.Path, stamp.Text);
        }

        _readNow.Add(same.Id);
        return new(log.Name) { Format = same.Format, LinesReadBefore = same.Lines.Total(), Span = same.Span };
    }

    private void Remove(IEnumerable<Reading> readings, LogFile log, long successorId)
    {
        var forgetting = new Forgetting(store);
        foreach (var old in readings)
        {
            if (old.Options == log.Options.AsFlags)
            {
                forgetting.Supersede(old.Id, successorId);
            }
            else
            {
                forgetting.Remove(old.Id);
            }
        }
    }
}
