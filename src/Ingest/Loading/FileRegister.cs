using System.IO.Hashing;
using Dapper;
using Microsoft.Data.Sqlite;
using PortPlanner.Ingest.Formats;

namespace PortPlanner.Ingest.Loading;

/// <summary>The record of files read, which stops one log from being stored under two readings of its lines.</summary>
internal static class FileRegister
{
    private const int HeadBytes = 4096;

    /// <exception cref="RefusedFileException">The same log was read with another zone or other columns.</exception>
    public static void Record(SqliteConnection connection, string path, byte[] head, ReadOptions options, bool usedZone,
        FileResult result)
    {
        string Hash(int bytes) => Convert.ToHexString(XxHash128.Hash(head.AsSpan(0, bytes)));
        var columns = options.Columns.Select(column => $"--column {column.Key}={column.Value}").Order();
        string readAs = string.Join(' ', usedZone ? columns.Prepend($"--time-zone {options.TimeZone.Id}") : columns);
        string switchOption = options.Switch ?? "";
        int headBytes = Math.Min(head.Length, HeadBytes);

        // Compared over the earlier length, since a log that was short may have grown.
        var earlier = connection.Query<(string Path, string Hash, int Bytes, string ReadAs)>(
            """
            SELECT path, head_hash, head_bytes, read_as FROM files
            WHERE read_as <> @readAs AND switch_option = @switchOption AND head_bytes <= @headBytes AND lines_used > 0
            """,
            new { readAs, switchOption, headBytes }).FirstOrDefault(file => file.Hash == Hash(file.Bytes));
        if (earlier.Path is not null && result.HadNewEvents)
        {
            throw new RefusedFileException(
                $"it is already stored, read from {earlier.Path} with {(earlier.ReadAs == "" ? "no options" : earlier.ReadAs)}; "
                + "reading it another way would count its events twice. Use the same options, or start a new database with --db");
        }

        connection.Execute(
            """
            INSERT OR REPLACE INTO files
            VALUES (@path, @hash, @headBytes, @Format, @switchOption, @readAs, @LinesUsed, @LinesIgnored, @LinesRejected)
            """,
            new
            {
                path,
                hash = Hash(headBytes),
                headBytes,
                result.Format,
                switchOption,
                readAs,
                result.LinesUsed,
                result.LinesIgnored,
                result.LinesRejected
            });
    }
}
