using PortPlanner.Ingest.Tables;
using PortPlanner.Ingest.Text;

namespace PortPlanner.Ingest.Formats;

/// <summary>What shows that a record is complete, in a file that is still being written.</summary>
internal enum RecordEnd
{
    Line,
    BlankLine,

    /// <summary>Its own syntax, so that no part has to be held back.</summary>
    Syntax,
}

/// <summary>A kind of log: how to recognise it, how to read it, and what is true of the switches that write it.</summary>
internal abstract class LogFormat
{
    public abstract string Name { get; }

    /// <summary>Whether lines are in the order in which things happened.</summary>
    public virtual bool IsOrdered => true;

    /// <summary>Whether a full class refuses requests where the log shows no queue; null if the log has to show it.</summary>
    public virtual bool? RefusesWhenFull => null;

    /// <summary>Whether a wait means that no port was free.</summary>
    public virtual bool WaitsOnlyWhenFull => true;

    /// <summary>A hold that has been open for less than this is never presumed to have lost its end.</summary>
    public virtual TimeSpan ShortestLostHold => TimeSpan.FromDays(1);

    /// <summary>The name of a process that writes to the same log, so that its lines show that the log exists.</summary>
    public virtual string? Supervisor => null;

    /// <summary>The roles that <c>--column</c> can give to a column.</summary>
    public virtual IReadOnlyList<Role> Roles => [];

    public virtual RecordEnd RecordEndOf(LogText text) => RecordEnd.Line;

    public abstract bool Recognises(LogText text, ReadOptions options);

    /// <summary>The file's table, if it is one.</summary>
    public virtual TableLayout? LayoutOf(LogText text, ReadOptions options) => null;

    /// <summary>If the file nearly has this format, what it lacks.</summary>
    public virtual string? NearMiss(LogText text, ReadOptions options) => null;

    /// <exception cref="RefusedFileException">The file as a whole cannot be read.</exception>
    public abstract void Read(LogText text, ILogSink sink);

    /// <summary>Whether over a third of the first lines that are not blank pass a test.</summary>
    protected static bool ManyLines(LogText text, Func<string, bool> fits)
    {
        string[] lines = [.. text.HeadLines.Where(line => !string.IsNullOrWhiteSpace(line)).Take(200)];
        return lines.Count(fits) * 3 > lines.Length;
    }
}
