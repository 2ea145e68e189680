namespace PortPlanner.Ingest.Text;

/// <summary>Splits bytes into lines. Unlike StreamReader it bounds a line's length and decodes each line alone.</summary>
internal sealed class LineReader(Stream stream)
{
    private byte[] _buffer = new byte[64 << 10];
    private int _start;
    private int _end;
    private bool _afterCarriageReturn;

    public string? Read(long number)
    {
        if (_afterCarriageReturn && (_start < _end || Fill(number)) && _buffer[_start] == '\n')
        {
            _start++;
        }

        int length;
        while ((length = _buffer.AsSpan(_start.._end).IndexOfAny((byte)'\n', (byte)'\r')) < 0 && Fill(number))
        {
        }

        if (length < 0 && _start == _end)
        {
            return null;
        }

        string line = LogText.Decode(_buffer.AsSpan(_start, length < 0 ? _end - _start : length));
        _afterCarriageReturn = length >= 0 && _buffer[_start + length] == '\r';
        _start = length < 0 ? _end : _start + length + 1;
        return line;
    }

    private bool Fill(long number)
    {
        _buffer.AsSpan(_start.._end).CopyTo(_buffer);
        (_start, _end) = (0, _end - _start);
        if (_end == _buffer.Length)
        {
            Array.Resize(ref _buffer, _end < LogText.MaxLineBytes ? _end * 2 : throw RefusedFileException.LineTooLong(number));
        }

        int read = stream.Read(_buffer.AsSpan(_end));
        _end += read;
        return read > 0;
    }
}
