namespace PortPlanner.Ingest.Formats;

/// <summary>What shows that a record is complete, in a file that is still being written.</summary>
internal enum RecordEnd
{
    Line,
    BlankLine,

    /// <summary>Its own syntax, so that no part has to be held back.</summary>
    Syntax,
}
