using Microsoft.Data.Sqlite;
using PortPlanner.Ingest.Times;

namespace PortPlanner.Ingest.Store;

/// <summary>A request with the key and class of its row.</summary>
internal readonly record struct RequestRow(long Key, int ClassId, Request Request);

/// <summary>Writes and reads <c>paired_requests</c>. The time goes on values, so those that are usual are packed or left out.</summary>
internal sealed class RequestRows(SqliteConnection connection) : IDisposable
{
    /// <summary>The day of the requests that later events may still change.</summary>
    public const int NotSettled = (1 << 17) - 1;

    private const int MostRank = (1 << 24) - 1;

    // OR FAIL spares SQLite a journal for each statement; the transaction is rolled back as a whole.
    private readonly BatchInsert<RequestRow> _usual = new(
        connection, "OR FAIL INTO paired_requests (key, class_id, terminal_id, arrived_us, hold_us, marks, wait_us)", 7, Bind);

    private readonly BatchInsert<RequestRow> _full =
        new(connection, "OR FAIL INTO paired_requests", 9, (Statement statement, int first, in RequestRow row) =>
    {
        Bind(statement, first, row);
        statement.Bind(first + 7, row.Request.Units);
        statement.Bind(first + 8, row.Request.Refusals);
    });

    public static long Key(int switchId, long day) => ((long)switchId << 48) + (Math.Clamp(day, 0, NotSettled) << 31);

    /// <summary>The requests that arrived before a window's end and were not over before its start, in no order.</summary>
    public static IEnumerable<RequestRow> Read(SqliteConnection connection, int switchId, long fromUs, long toUs)
    {
        using var row = new Statement(
            connection,
            "SELECT class_id, terminal_id, arrived_us, hold_us, marks, wait_us, units, refusals FROM paired_requests WHERE key "
                + ">= ? AND key < ?",
            Key(switchId, fromUs / Micros.Day),
            Key(switchId + 1, 0));
        while (row.Step())
        {
            long marks = row.Int64(4);
            int units = row.Int32(6);
            var request = new Request(
                row.Int64(2), row.Int64(5), row.Int64(3), row.Int32(1), Math.Max(1, units), units == 0 ? 0 : row.Int32(7),
                (int)(marks >> 4) & MostRank, (int)(marks >> 28), (RequestState)(marks & 7), (marks & 8) != 0);
            if (request.ArrivedUs < toUs && (request.EndedUs >= fromUs || request.State == RequestState.Open))
            {
                yield return new(0, row.Int32(0), request);
            }
        }
    }

    public void Add(in RequestRow row) => (row.Request is { Units: 1, Refusals: 0 } ? _usual : _full).Add(row);

    public void Flush()
    {
        _usual.Flush();
        _full.Flush();
    }

    public void Dispose()
    {
        _usual.Dispose();
        _full.Dispose();
    }

    private static void Bind(Statement statement, int first, in RequestRow row)
    {
        var request = row.Request;
        statement.Bind(first, row.Key);
        statement.Bind(first + 1, row.ClassId);
        statement.Bind(first + 2, request.TerminalId);
        statement.Bind(first + 3, request.ArrivedUs);
        statement.Bind(first + 4, request.HoldUs);
        statement.Bind(first + 5, (long)request.State | (request.ByTerminal ? 8L : 0)
            | ((long)Math.Min(request.StartRank, MostRank) << 4) | ((long)Math.Min(request.EndRank, MostRank) << 28));
        statement.Bind(first + 6, request.WaitUs);
    }
}
