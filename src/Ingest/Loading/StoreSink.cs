using Dapper;
using Microsoft.Data.Sqlite;
using PortPlanner.Ingest.Formats;
using PortPlanner.Store;
using PortPlanner.Store.Events;
using PortPlanner.Store.Traces;
using PortPlanner.Ingest.Text;
using PortPlanner.Ingest.Times;

namespace PortPlanner.Ingest.Loading;

/// <summary>One file as it is being read.</summary>
internal sealed record OpenLog(
    long Id, string Path, LogText Text, LogFormat Format, ReadOptions Options, StoreRules Rules, Action<double> OnProgress);

/// <summary>Takes the lines of a part of one file into the store, inside the caller's transaction, and counts them.</summary>
internal sealed class StoreSink : ILogSink, IDisposable
{
    private const int RejectionsShown = 3;
    private const int BytesBetweenPoints = 32 << 10;

    private readonly OpenLog _log;
    private readonly ResumePoint _from;
    private readonly LineCounts _known;
    private readonly NameTable _switches, _classes, _terminals, _labels;
    private readonly EventBlocks _blocks;
    private readonly TraceWriter _traces;
    private readonly RejectedLines _rejections;
    private readonly EventIntake _intake;
    private long _used, _ignored, _rejected, _newestUs, _lastPointAt;

    /// <param name="connection">The store.</param>
    /// <param name="log">The file.</param>
    /// <param name="from">Where this reading starts.</param>
    /// <param name="known">The lines that earlier readings got to, which may be past that.</param>
    /// <param name="isTail">Whether what is new is a last record with no end.</param>
    public StoreSink(SqliteConnection connection, OpenLog log, ResumePoint from, LineCounts known, bool isTail)
    {
        (_log, _from, _known, _newestUs) = (log, from, known, from.NewestUs);
        (_used, _ignored, _rejected) = from.Before;
        Clock = new(log.Options.TimeZone, log.Format.IsOrdered) { PreviousUs = from.ClockUs };
        (_switches, _terminals) = (new(connection, "switches"), new(connection, "terminals", log.Rules.Disguise));
        _classes = new(connection, "classes")
        {
            OnNew = name => LooksCutShort |= isTail && connection.ExecuteScalar<bool>(
                "SELECT EXISTS (SELECT 1 FROM classes WHERE name <> @name AND substr(name, 1, length(@name)) = @name)", new { name }),
        };
        _labels = new(connection, "labels");
        _intake = new(_switches, _classes, _terminals, log.Format.IsOrdered);
        (_blocks, _traces) = (new(connection) { Added = isTail ? [] : null }, new(connection, isTail ? log.Id : null, _labels.IdOf));
        _rejections = new(
            connection, log.Path, from.Line, isTail || log.Format.RecordEndOf(log.Text) == RecordEnd.Syntax ? log.Id : null, log.Rules);
    }

    public ReadOptions Options => _log.Options;

    public LocalClock Clock { get; }

    /// <summary>From the start of the file.</summary>
    public LineCounts Counts => new(_used, _ignored, _rejected);

    public List<ResumePoint> Points { get; } = [];

    public List<Rejection> FirstRejections { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>The earliest event of the lines that no earlier reading had.</summary>
    public long EarliestNewUs { get; private set; } = long.MaxValue;

    /// <summary>Whether a last line's class is the start of a known one.</summary>
    public bool LooksCutShort { get; private set; }

    public StoredEvent[] TailEvents => [.. _blocks.Added ?? []];

    /// <summary>Has the format read the lines.</summary>
    public void Read()
    {
        _log.Format.Read(_log.Text, this);
        _intake.Flush();
    }

    public void Use(in LogEvent logEvent, NameBytes names = default)
    {
        _used++;
        Add(logEvent, names);
    }

    public void UseAlso(in LogEvent logEvent) => Add(logEvent, default);

    public void UseVisit(Visit visit)
    {
        if (CountTraced(visit.ArrivedUs))
        {
            _traces.Add(visit);
        }
    }

    public void UseSpan(Span span)
    {
        if (CountTraced(span.StartUs))
        {
            _traces.Add(span);
        }
    }

    public void Ignore() => _ignored++;

    public void Reject(LogLine line, string reason)
    {
        reason = _rejections.Discreet(reason);
        if (++_rejected > _known.Rejected && FirstRejections.Count < RejectionsShown)
        {
            FirstRejections.Add(new(line.Number, reason));
        }

        _intake.Wait();
        _rejections.Add(line, reason, _newestUs);
        if (_rejected - _known.Rejected > Limits.RejectedLines)
        {
            throw new RefusedFileException(
                $"over the limit of {Limits.RejectedLines} lines cannot be read; "
                    + $"line {FirstRejections[0].Line}: {FirstRejections[0].Reason}");
        }
    }

    public void CanResumeAt(long number, long offset)
    {
        if (offset - _lastPointAt >= BytesBetweenPoints)
        {
            _lastPointAt = offset;
            _log.OnProgress(_log.Text.ShareRead);
            if (_log.Text.FileOffset(offset) is long inFile)
            {
                Points.Add(new(number, inFile, _newestUs, Clock.PreviousUs, Counts));
            }
        }
    }

    public void StartNewLog()
    {
        using var sorted = _intake.TakeSorted();
        foreach (var block in sorted.Blocks(startsWhole: _from.Offset > 0))
        {
            _blocks.Merge(block);
            _log.OnProgress(_log.Text.ShareRead);
        }
    }

    public void Warn(string warning) => Warnings.AddRange(Warnings.Contains(warning) ? [] : [warning]);

    /// <summary>False if the store already had everything.</summary>
    public bool Finish()
    {
        StartNewLog();
        return _blocks.Finish(_log.Format.Name) | _traces.Finish();
    }

    public void Dispose() =>
        Array.ForEach<IDisposable>([_intake, _switches, _classes, _terminals, _labels, _blocks, _traces, _rejections], part => part.Dispose());

    private bool CountTraced(long timeUs)
    {
        (_used, _newestUs) = (_used + 1, Math.Max(_newestUs, timeUs));
        return timeUs >= _log.Rules.KeptFromUs;
    }

    private void Add(in LogEvent logEvent, NameBytes names)
    {
        _newestUs = Math.Max(_newestUs, logEvent.TimeUs);
        EarliestNewUs = _used > _known.Used ? Math.Min(EarliestNewUs, logEvent.TimeUs) : EarliestNewUs;
        if (logEvent.TimeUs > _from.NewestUs && logEvent.TimeUs >= _log.Rules.KeptFromUs)
        {
            // An id can hold a name too, as a call's holds its caller's number.
            _intake.Add(_log.Rules.Disguise is { } hash && logEvent.Id != "" ? logEvent with { Id = hash(logEvent.Id) } : logEvent, names);
        }
    }
}
