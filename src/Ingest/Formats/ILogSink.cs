using PortPlanner.Ingest.Text;
using PortPlanner.Ingest.Times;

namespace PortPlanner.Ingest.Formats;

/// <summary>Takes what a format reads. Every line goes to exactly one of Use, Ignore and Reject.</summary>
internal interface ILogSink
{
    ReadOptions Options { get; }

    LocalClock Clock { get; }

    void Use(in LogEvent logEvent);

    /// <summary>A line that was understood and says nothing about demand.</summary>
    void Ignore();

    void Reject(LogLine line, string reason);

    /// <summary>What follows is another log, joined to this one: lines that repeat earlier ones are the same events.</summary>
    void StartNewLog();

    /// <summary>Something about the file that the operator should know.</summary>
    void Warn(string warning);
}
