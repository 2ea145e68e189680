namespace PortPlanner.Ingest;

/// <summary>A file cannot be read as a whole. Nothing from it is stored, and other files still load.</summary>
internal sealed class RefusedFileException(string reason) : Exception(reason)
{
    public static RefusedFileException LineTooLong(long number) =>
        new($"line {number} is longer than the limit of {Limits.LineBytes >> 20} MiB");

    public static RefusedFileException UnpacksTooLarge() =>
        new($"it unpacks to more than the limit of {Limits.FreeUnpackedBytes >> 20} MiB plus {Limits.Expansion} times its size");
}
