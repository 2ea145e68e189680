using System.Text.Json;
using PortPlanner.Ingest.Text;

namespace PortPlanner.Ingest.Formats.Spans;

/// <summary>Reads JSON of any size in bounded memory: a value whole if it is small enough, and otherwise token by token.</summary>
internal sealed class JsonTokens(Stream stream, long firstLine)
{
    private static readonly JsonReaderOptions Syntax =
        new() { MaxDepth = Limits.JsonDepth, AllowMultipleValues = true, AllowTrailingCommas = true };

    private byte[] _buffer = new byte[1 << 20];
    private JsonReaderState _state = new(Syntax);
    private int _start;
    private int _end;
    private bool _isLast;

    /// <summary>The line on which the last token ended, or on which a value that was taken whole began.</summary>
    public long Line { get; private set; } = firstLine;

    /// <summary>The bytes up to the end of the last token.</summary>
    public long Offset { get; private set; }

    /// <summary>The line on which the next byte is.</summary>
    public long NextLine { get; private set; } = firstLine;

    public JsonTokenType Token { get; private set; }

    /// <summary>Of the last property.</summary>
    public string Name { get; private set; } = "";

    /// <summary>An object that was taken whole; valid until the next token.</summary>
    public ReadOnlyMemory<byte> Whole { get; private set; }

    /// <summary>Moves to the next token, and past the whole of an object if it is sound and fits the limit on a line.</summary>
    /// <exception cref="JsonException">The next token is not valid.</exception>
    public bool Next()
    {
        for (Whole = default; ;)
        {
            var json = new Utf8JsonReader(_buffer.AsSpan(_start.._end), _isLast, _state);
            bool hasToken = json.Read();
            var whole = json;
            bool? fits = hasToken && json.TokenType == JsonTokenType.StartObject ? TrySkip(ref whole) : null;
            if ((!hasToken || fits == false) && !_isLast && Fill())
            {
                continue;
            }

            if (!hasToken)
            {
                return _isLast ? false : throw RefusedFileException.LineTooLong(NextLine);
            }

            (Token, Line) = (json.TokenType, NextLine + _buffer.AsSpan(_start, (int)json.TokenStartIndex).Count((byte)'\n'));
            Name = Token == JsonTokenType.PropertyName ? Encodings.Decode(json.ValueSpan) : Name;
            Whole = fits == true ? _buffer.AsMemory((_start + (int)json.TokenStartIndex)..(_start + (int)whole.BytesConsumed)) : default;
            _state = fits == true ? whole.CurrentState : json.CurrentState;
            Advance((int)(fits == true ? whole.BytesConsumed : json.BytesConsumed));
            return true;
        }
    }

    /// <summary>After a fault, goes on from the next line that starts a value. Returns the start of what is passed over.</summary>
    public LogLine Recover()
    {
        // If the next line starts a value, it is the line before that was cut short.
        var near = _buffer.AsSpan(_start, Math.Min(_end - _start, 1000));
        var rest = near.TrimStart(" \t\r\n"u8) is [not ((byte)'{' or (byte)'['), ..] text ? text : near;
        var passed = new LogLine(
            NextLine + near[..^rest.Length].Count((byte)'\n'),
            Encodings.Decode(rest.IndexOf((byte)'\n') is >= 0 and int end ? rest[..end] : rest));
        _state = new(Syntax);
        while (true)
        {
            var left = _buffer.AsSpan(_start.._end);
            int found = left.IndexOf("\n{"u8);
            found = (found < 0 ? left : left[..found]).IndexOf("\n["u8) is >= 0 and int list ? list : found;
            Advance(found >= 0 ? found + 1 : _isLast ? left.Length : Math.Max(0, left.Length - 1));
            if (found >= 0 || _isLast || !Fill())
            {
                return passed;
            }
        }
    }

    /// <summary>Null if the object has a fault, which reading it token by token will come to.</summary>
    private static bool? TrySkip(ref Utf8JsonReader json)
    {
        try
        {
            return json.TrySkip();
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private void Advance(int count)
    {
        NextLine += _buffer.AsSpan(_start, count).Count((byte)'\n');
        (_start, Offset) = (_start + count, Offset + count);
    }

    /// <summary>False if the buffer is full and at its limit.</summary>
    private bool Fill()
    {
        if (_start == 0 && _end == _buffer.Length)
        {
            if (_end >= Limits.LineBytes)
            {
                return false;
            }

            Array.Resize(ref _buffer, 4 * _end);
        }

        _buffer.AsSpan(_start.._end).CopyTo(_buffer);
        (_start, _end) = (0, _end - _start);
        _end += stream.ReadAtLeast(_buffer.AsSpan(_end), _buffer.Length - _end, throwOnEndOfStream: false);
        _isLast = _end < _buffer.Length;
        return true;
    }
}
