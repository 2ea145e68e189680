using DuckDB.NET.Data;

namespace PortPlanner.Benchmarks.Logs;

/// <summary>What an analyst would do with DuckDB: load the log into a file, and work out the estimates. It replays nothing.</summary>
internal static class DuckDbPeer
{
    public static void Run(string log)
    {
        using var connection = new DuckDBConnection("Data Source=peer.duckdb");
        connection.Open();
        using var command = connection.CreateCommand();
        command.CommandText = $"""
            CREATE TABLE events AS SELECT * FROM read_csv('{log.Replace("'", "''", StringComparison.Ordinal)}');
            CREATE TEMP TABLE holds AS SELECT * FROM (
                SELECT *, epoch(lead(time) OVER (PARTITION BY switch, terminal ORDER BY time) - time) AS hold_seconds
                FROM events WHERE event <> 'queue')
            WHERE event = 'connect';
            CREATE TABLE estimates AS
            SELECT switch, class, count(*) / epoch(max(time) - min(time)) AS rate, avg(hold_seconds) AS hold,
                count(DISTINCT terminal) AS population, max(following) AS busiest, arg_max(time, following) AS busiest_from
            FROM (SELECT *, count(*) OVER (
                PARTITION BY switch, class ORDER BY time RANGE BETWEEN CURRENT ROW AND INTERVAL 30 MINUTES FOLLOWING) AS following
                FROM holds)
            GROUP BY switch, class;
            """;
        command.ExecuteNonQuery();
    }
}
