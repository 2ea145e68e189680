using PortPlanner.Ingest.Text;

namespace PortPlanner.Ingest;

/// <summary>A file cannot be read as a whole. Nothing from it is stored, and other files still load.</summary>
internal sealed class RefusedFileException(string reason) : Exception(reason)
{
    public static RefusedFileException LineTooLong(long number) =>
        new($"line {number} is longer than the limit of {LogText.MaxLineBytes >> 20} MiB");
}
