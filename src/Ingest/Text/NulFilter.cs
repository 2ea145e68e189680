namespace PortPlanner.Ingest.Text;

/// <summary>
/// Leaves out NUL bytes, which a crash or a copy-and-truncate rotation puts in a log. A run of them in the middle of a line
/// stands where the rest of that line was lost, so it ends the line.
/// </summary>
internal sealed class NulFilter(Stream text) : ReadOnlyStream
{
    private const int ShortestRun = 4;

    private long _passed;
    private long _dropped;
    private long _lastDropAt;
    private long _run;
    private byte _last = (byte)'\n';

    /// <summary>Where a byte that came out was in the input; null if NULs have been dropped since, as it then cannot be told.</summary>
    public long? InputOffset(long offset) => offset >= _lastDropAt ? offset + _dropped : null;

    public override int Read(Span<byte> buffer)
    {
        int read, kept;
        do
        {
            kept = read = text.Read(buffer);
            if (buffer[..read].Contains((byte)0))
            {
                kept = Compact(buffer[..read]);
            }
            else if (read > 0)
            {
                (_run, _last) = (0, buffer[read - 1]);
            }
        }
        while (kept == 0 && read > 0);

        _passed += kept;
        return kept;
    }

    private int Compact(Span<byte> bytes)
    {
        int kept = 0;
        foreach (byte next in bytes)
        {
            _run = next == 0 ? _run + 1 : 0;
            if (next != 0 || (_run == ShortestRun && _last is not ((byte)'\n' or (byte)'\r')))
            {
                bytes[kept++] = _last = next == 0 ? (byte)'\n' : next;
            }
            else
            {
                (_dropped, _lastDropAt) = (_dropped + 1, _passed + kept);
            }
        }

        return kept;
    }
}
