using System.IO.Hashing;
using System.Runtime.InteropServices;
using Microsoft.Data.Sqlite;
using PortPlanner.Ingest.Formats;
using PortPlanner.Ingest.Store;
using PortPlanner.Ingest.Text;
using PortPlanner.Ingest.Times;

namespace PortPlanner.Ingest.Loading;

/// <summary>Takes one file's lines into the store, inside the caller's transaction, and counts them.</summary>
internal sealed class StoreSink(SqliteConnection connection, string path, LogFormat format, ReadOptions options)
    : ILogSink, IDisposable
{
    private const int RejectionsShown = 3;
    private const int LinesPerReport = 20_000;

    private readonly NameTable _switches = new(connection, "switches");
    private readonly NameTable _classes = new(connection, "classes");
    private readonly NameTable _terminals = new(connection, "terminals");
    private readonly EventWriter _writer = new(connection, format);
    private readonly Statement _reject = new(connection, "INSERT OR REPLACE INTO rejected_lines VALUES (?, ?, ?, ?, ?)");
    private readonly Dictionary<ulong, int> _rejectedTexts = [];
    private readonly List<Rejection> _firstRejections = [];
    private readonly List<string> _warnings = [];
    private EventSorter _sorter = new();
    private long _used;
    private long _ignored;
    private long _rejected;
    private long _written;

    public ReadOptions Options => options;

    public LocalClock Clock { get; } = new(options.TimeZone);

    /// <summary>Called now and then with the share of the events read that have been written.</summary>
    public Action<double>? OnProgress { get; init; }

    public void Use(in LogEvent logEvent)
    {
        _sorter.Add(new(
            _switches.IdOf(logEvent.Switch), logEvent.TimeUs, logEvent.Kind, _classes.IdOf(logEvent.Class),
            _terminals.IdOf(logEvent.Terminal), logEvent.Port, logEvent.Id, logEvent.Units, logEvent.WaitUs, logEvent.HoldUs));
        Count(ref _used);
    }

    public void Ignore() => Count(ref _ignored);

    public void Reject(LogLine line, string reason)
    {
        ulong hash = XxHash3.HashToUInt64(MemoryMarshal.AsBytes(line.Text.AsSpan()));
        _reject.Bind(0, path);
        _reject.Bind(1, line.Number);
        _reject.Bind(2, reason);
        _reject.Bind(3, line.Text);
        _reject.Bind(4, CollectionsMarshal.GetValueRefOrAddDefault(_rejectedTexts, hash, out _)++);
        _reject.Execute();
        Count(ref _rejected);
        if (_firstRejections.Count < RejectionsShown)
        {
            _firstRejections.Add(new(line.Number, reason));
        }
    }

    public void StartNewLog()
    {
        _writer.Write(_sorter.InOrder().Select(logEvent =>
        {
            Count(ref _written);
            return logEvent;
        }));
        _sorter.Dispose();
        _sorter = new();
    }

    public void Warn(string warning) => _warnings.Add(warning);

    public FileResult Finish(string name)
    {
        StartNewLog();
        return new(name)
        {
            Format = format.Name,
            Refusal = _used == 0 && _rejected > 0
                ? $"no line could be read as {format.Name}; line {_firstRejections[0].Line}: {_firstRejections[0].Reason}"
                : null,
            LinesUsed = _used,
            LinesIgnored = _ignored,
            LinesRejected = _rejected,
            HadNewEvents = _writer.Finish(),
            FirstRejections = _firstRejections,
            Warnings = _warnings,
        };
    }

    public void Dispose()
    {
        foreach (var part in (IDisposable[])[_switches, _classes, _terminals, _writer, _reject, _sorter])
        {
            part.Dispose();
        }
    }

    private void Count(ref long counter)
    {
        if (++counter % LinesPerReport == 0)
        {
            OnProgress?.Invoke((double)_written / Math.Max(1, _used));
        }
    }
}
