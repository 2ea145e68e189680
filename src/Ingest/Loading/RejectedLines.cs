using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using Microsoft.Data.Sqlite;
using PortPlanner.Store;
using PortPlanner.Ingest.Text;

namespace PortPlanner.Ingest.Loading;

/// <summary>Keeps the lines of one reading that could not be understood.</summary>
internal sealed partial class RejectedLines(
    SqliteConnection connection, string path, long firstLine, long? tailOf, StoreRules rules) : IDisposable
{
    private readonly Statement _earlier = new(connection, "SELECT count(*) FROM rejected_lines WHERE line < ? AND text = ?", firstLine);
    private readonly Statement _add = new(
        connection,
        """
        INSERT INTO rejected_lines VALUES (?4, ?1, ?5, ?6, ?2, ?3, ?7)
        ON CONFLICT DO UPDATE SET file = excluded.file, line = excluded.line, reason = excluded.reason
        """);

    private readonly Dictionary<ulong, long> _occurrences = [];

    /// <summary>Where terminals are disguised, so is what a reason quotes from a line, since that can name a person.</summary>
    public string Discreet(string reason) => rules.Disguise is null ? reason : Quoted().Replace(reason, "...");

    /// <param name="line">The line.</param>
    /// <param name="reason">Why.</param>
    /// <param name="nearUs">The newest time before it in the file; negative if there is none.</param>
    public void Add(LogLine line, string reason, long nearUs)
    {
        if (nearUs >= 0 && nearUs < rules.KeptFromUs)
        {
            return;
        }

        string text = rules.Disguise?.Invoke(line.Text) ?? line.Text;
        ref long occurrence = ref CollectionsMarshal.GetValueRefOrAddDefault(
            _occurrences, XxHash3.HashToUInt64(MemoryMarshal.AsBytes(text.AsSpan())), out bool isSeen);
        if (!isSeen && firstLine > 1)
        {
            _earlier.Bind(1, text);
            occurrence = _earlier.Step() ? _earlier.Int64(0) : 0;
            _earlier.Reset();
        }

        _add.With(line.Number, occurrence++, nearUs).Bind(3, path);
        _add.Bind(4, reason);
        _add.Bind(5, text);
        _add.Bind(6, tailOf);
        _add.Execute();
    }

    public void Dispose()
    {
        _earlier.Dispose();
        _add.Dispose();
    }

    [GeneratedRegex("\".*\"", RegexOptions.Singleline)]
    private static partial Regex Quoted();
}
