namespace PortPlanner.Ingest.Text;

/// <summary>Splits bytes into lines, at any kind of line end. Unlike StreamReader it bounds a line's length and decodes nothing.</summary>
internal sealed class LineReader(Stream stream, long firstNumber)
{
    private byte[] _buffer = new byte[64 << 10];
    private long _dropped;
    private int _start;
    private int _end;
    private Range _line;
    private bool _afterCarriageReturn;

    public long Number { get; private set; } = firstNumber - 1;

    public long Offset => _dropped + _line.Start.Value;

    /// <summary>Without the byte-order mark that files joined end to end keep.</summary>
    public ReadOnlySpan<byte> Line => _buffer.AsSpan(_line) is [0xEF, 0xBB, 0xBF, .. var rest] ? rest : _buffer.AsSpan(_line);

    public bool Next()
    {
        Number++;
        if (_afterCarriageReturn && (_start < _end || Fill()) && _buffer[_start] == '\n')
        {
            _start++;
        }

        int length;
        while ((length = _buffer.AsSpan(_start.._end).IndexOfAny((byte)'\n', (byte)'\r')) < 0 && Fill())
        {
        }

        _line = _start..(length < 0 ? _end : _start + length);
        _afterCarriageReturn = length >= 0 && _buffer[_start + length] == '\r';
        _start = length < 0 ? _end : _start + length + 1;
        return length >= 0 || _line.End.Value > _line.Start.Value;
    }

    private bool Fill()
    {
        _buffer.AsSpan(_start.._end).CopyTo(_buffer);
        (_dropped, _start, _end) = (_dropped + _start, 0, _end - _start);
        if (_end == _buffer.Length)
        {
            Array.Resize(ref _buffer, _end < Limits.LineBytes ? _end * 2 : throw RefusedFileException.LineTooLong(Number));
        }

        int read = stream.ReadAtLeast(_buffer.AsSpan(_end), _buffer.Length - _end, throwOnEndOfStream: false);
        _end += read;
        return read > 0;
    }
}
