using System.IO.Hashing;
using System.Text.Json;
using Microsoft.Data.Sqlite;
using PortPlanner.Ingest.Formats;
using PortPlanner.Ingest.Text;

namespace PortPlanner.Ingest.Loading;

/// <summary>A row of <c>files</c>.</summary>
internal sealed record KnownFile(
    long Id, string Path, string Format, long Lines, long LinesUsed, long Bytes, string EndHash, long ModifiedTicks, string Options,
    string ReadAs, string ProgressJson)
{
    public FileProgress Progress => JsonSerializer.Deserialize(ProgressJson, FileProgressJson.Default.FileProgress) ?? FileProgress.None;
}

/// <summary>What the store knows of one file: the earlier readings of text that starts as this does.</summary>
internal sealed class FileRegister
{
    private const int HashedBytes = 4096;

    private readonly SqliteConnection _connection;
    private readonly LogText _text;
    private readonly ReadOptions _options;
    private readonly string _allOptions;
    private readonly List<KnownFile> _sameStart = [];

    public FileRegister(SqliteConnection connection, LogText text, ReadOptions options)
    {
        (_connection, _text, _options) = (connection, text, options);
        _allOptions = string.Join(' ', [options.Format?.Name, options.TimeZone.Id, .. options.Flags]);
        using var row = new PortPlanner.Store.Statement(
            connection,
            $"""
            SELECT id, path, format, lines_used + lines_ignored + lines_rejected, lines_used, bytes, end_hash, modified_ticks,
                options, read_as, progress, head_hash, head_bytes
            FROM files WHERE (head_hash = ?1 OR head_bytes < {HashedBytes}) AND switch_option = ?2 ORDER BY bytes DESC
            """);
        row.Bind(0, HeadHash(HeadBytes));
        row.Bind(1, options.Switch ?? "");
        while (row.Step())
        {
            // Compared over the earlier length, since a log that was short may have grown.
            if (row.Int32(12) <= HeadBytes && row.Text(11) == HeadHash(row.Int32(12)))
            {
                _sameStart.Add(new(
                    row.Int64(0), row.Text(1), row.Text(2), row.Int64(3), row.Int64(4), row.Int64(5), row.Text(6), row.Int64(7),
                    row.Text(8), row.Text(9), row.Text(10)));
            }
        }
    }

    private int HeadBytes => Math.Min(_text.Head.Length, HashedBytes);

    private IEnumerable<KnownFile> ReadAlike => _sameStart.Where(file => file.Options == _allOptions);

    /// <summary>The same file, perhaps renamed, with no change since.</summary>
    public KnownFile? Unchanged(DateTime? modified) =>
        ReadAlike.FirstOrDefault(file => file.ModifiedTicks == modified?.Ticks && file.Bytes == _text.Length && IsStartOfThis(file));

    /// <summary>The reading that this file has grown from, or whose last line was left waiting.</summary>
    public KnownFile? Earlier() =>
        _text.IsPlain
            ? ReadAlike.FirstOrDefault(file => (file.Bytes < _text.Length || file.ModifiedTicks == 0) && IsStartOfThis(file))
            : null;

    /// <summary>
    /// Readings that this one takes the place of: of the same path, or with an unfinished line that this text, now compressed, goes past.
    /// </summary>
    public List<KnownFile> Superseded(string path, KnownFile? earlier) =>
    [
        .. ReadAlike.Where(file => file == earlier
            || (file.Path == path && file.Bytes == _text.Length)
            || (!_text.IsPlain && file.Progress.CompleteBytes < file.Bytes && TextIsAtLeast(file.Bytes))),
    ];

    /// <summary>A row for this reading, to be filled by <see cref="Record"/>.</summary>
    public long NewId() => PortPlanner.Store.Statement.Query(
        _connection, "SELECT ifnull(max(seq), 0) + 1 FROM sqlite_sequence WHERE name = 'files'", row => row.Int64(0))[0];

    /// <exception cref="RefusedFileException">The same log was read with another zone or other columns.</exception>
    public void Record(long id, string path, DateTime? modified, bool usedZone, FileResult result, LineCounts lines, FileProgress progress)
    {
        string readAs = string.Join(' ', usedZone ? _options.Flags.Prepend($"--time-zone {_options.TimeZone.Id}") : _options.Flags);
        if (result.HadNewEvents
            && _sameStart.Find(file => file.Options != _allOptions && file.ReadAs != readAs && file.LinesUsed > 0) is { } other)
        {
            throw new RefusedFileException(
                $"it is already stored, read from {other.Path} with {(other.ReadAs == "" ? "no options" : other.ReadAs)}; "
                + "reading it another way would count its events twice. Use the same options, or start a new database with --db");
        }

        using var row = new PortPlanner.Store.Statement(
            _connection, "INSERT INTO files VALUES (?1, ?8, ?9, ?2, ?3, ?4, ?10, ?5, ?6, ?11, nullif(?7, 0), ?12, ?13, ?14, ?15)",
            id, lines.Used, lines.Ignored, lines.Rejected, HeadBytes, _text.Length, result.LastLineWaits ? 0 : modified?.Ticks ?? 1);
        string[] texts =
        [
            path, result.Format ?? "", HeadHash(HeadBytes), EndHash(_text.Length), _allOptions, _options.Switch ?? "", readAs,
            JsonSerializer.Serialize(progress, FileProgressJson.Default.FileProgress),
        ];
        foreach (var (index, text) in texts.Index())
        {
            row.Bind(7 + index, text);
        }

        row.Execute();
    }

    private string HeadHash(int bytes) => Convert.ToHexString(XxHash128.Hash(_text.Head.AsSpan(0, bytes)));

    private string EndHash(long offset) => Convert.ToHexString(XxHash128.Hash(_text.BytesBefore(offset, HashedBytes)));

    private bool IsStartOfThis(KnownFile file) => file.Bytes <= _text.Length && file.EndHash == EndHash(file.Bytes);

    private bool TextIsAtLeast(long bytes)
    {
        var text = _text.OpenWhole();
        byte[] buffer = new byte[64 << 10];
        for (int read = 1; bytes > 0 && read > 0; bytes -= read)
        {
            read = text.Read(buffer);
        }

        return bytes <= 0;
    }
}
