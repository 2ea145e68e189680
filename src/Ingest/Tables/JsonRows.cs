using System.Text;
using System.Text.Json;
using System.Text.Unicode;
using PortPlanner.Ingest.Text;

namespace PortPlanner.Ingest.Tables;

/// <summary>One JSON object a line. Each new property name is a new column.</summary>
internal sealed class JsonRows(Stream text, long firstLine, IEnumerable<string> knownNames) : TableRows
{
    private const int MostColumns = 1000;

    private readonly LineReader _lines = new(text, firstLine);
    private readonly List<string> _names = [.. knownNames];
    private readonly List<byte[]> _nameBytes = [.. knownNames.Select(Encoding.UTF8.GetBytes)];
    private readonly Range[] _fields = new Range[MostColumns];
    private byte[] _values = [];

    public override IReadOnlyList<string> Headers => _names;

    public override long Offset => _lines.Offset;

    public override int Count => _names.Count;

    public override ReadOnlySpan<byte> Raw => _lines.Line;

    /// <summary>Every property name in the first lines, since a line may leave some out; null if they are not JSON.</summary>
    public static IReadOnlyList<string>? PropertyNames(IReadOnlyList<string> headLines)
    {
        string[] lines = [.. headLines.Where(line => line.AsSpan().Trim().Length > 1).Take(200)];
        if (!lines.Any(line => line.Contains('{')))
        {
            return null;
        }

        using var rows = new JsonRows(new MemoryStream(Encoding.UTF8.GetBytes(string.Join('\n', lines))), 1, []);
        int objects = 0;
        while (rows.Next())
        {
            objects += rows.Fault is null ? 1 : 0;
        }

        return objects > 0 && objects * 2 >= lines.Length ? rows.Headers : null;
    }

    public override bool Next()
    {
        if (!_lines.Next())
        {
            return false;
        }

        // The brackets and commas of an array with one object a line are no part of the rows.
        var line = Raw.Trim(" \t[],"u8);
        (Line, Fault) = (_lines.Number, null);
        Array.Clear(_fields, 0, _names.Count);
        try
        {
            if (!line.IsEmpty && !Split(Utf8.IsValid(line) ? line : Encoding.UTF8.GetBytes(Encodings.Decode(line))))
            {
                Fault = "the line is not a JSON object";
            }
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            // The second is how System.Text.Json reports half a surrogate pair in a string.
            Fault = $"the line is not one whole JSON object, at most {Limits.JsonDepth} deep";
        }

        return true;
    }

    public override ReadOnlySpan<byte> Field(int index) =>
        (uint)index < (uint)_names.Count ? _values.AsSpan(_fields[index]).Trim((byte)' ') : default;

    private bool Split(ReadOnlySpan<byte> line)
    {
        _values = _values.Length < line.Length ? new byte[2 * line.Length] : _values;
        var json = new Utf8JsonReader(line, new JsonReaderOptions { MaxDepth = Limits.JsonDepth });
        if (!json.Read() || json.TokenType != JsonTokenType.StartObject)
        {
            return false;
        }

        for (int used = 0; json.Read() && json.TokenType == JsonTokenType.PropertyName; json.Skip())
        {
            int column = ColumnOf(ref json), length = 0;
            json.Read();
            if (json.TokenType == JsonTokenType.String)
            {
                length = json.CopyString(_values.AsSpan(used));
            }
            else if (json.TokenType is JsonTokenType.Number or JsonTokenType.True or JsonTokenType.False)
            {
                json.ValueSpan.CopyTo(_values.AsSpan(used));
                length = json.ValueSpan.Length;
            }

            if (column < MostColumns)
            {
                _fields[column] = used..(used += length);
            }
        }

        return !json.Read();
    }

    private int ColumnOf(ref Utf8JsonReader json)
    {
        int column = 0;
        while (column < _nameBytes.Count && !json.ValueTextEquals(_nameBytes[column]))
        {
            column++;
        }

        if (column == _names.Count && column < MostColumns)
        {
            _names.Add(json.GetString() ?? "");
            _nameBytes.Add(Encoding.UTF8.GetBytes(_names[^1]));
        }

        return column;
    }
}
