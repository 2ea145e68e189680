using PortPlanner.Ingest.Text;

namespace PortPlanner.Ingest.Formats;

/// <summary>A kind of log: how to recognise it, how to read it, and what is true of the switches that write it.</summary>
internal abstract class LogFormat
{
    public abstract string Name { get; }

    /// <summary>Whether lines at one instant are in the order in which things happened.</summary>
    public virtual bool IsOrdered => true;

    /// <summary>Whether a full class refuses requests; null if switches differ and the log has to show it.</summary>
    public virtual bool? RefusesWhenFull => null;

    /// <summary>A hold that has been open for less than this is never presumed to have lost its end.</summary>
    public virtual TimeSpan ShortestLostHold => TimeSpan.FromDays(1);

    /// <summary>The name of a process that writes to the same log, so that its lines show that the log exists.</summary>
    public virtual string? Supervisor => null;

    /// <summary>The roles that <c>--column</c> can give to a column.</summary>
    public virtual IEnumerable<string> ColumnRoles => [];

    public abstract bool Recognises(IReadOnlyList<string> headLines, ReadOptions options);

    /// <summary>If the file nearly has this format, what it lacks.</summary>
    public virtual string? NearMiss(IReadOnlyList<string> headLines, ReadOptions options) => null;

    /// <exception cref="RefusedFileException">The file as a whole cannot be read.</exception>
    public abstract void Read(LogText text, ILogSink sink);
}
