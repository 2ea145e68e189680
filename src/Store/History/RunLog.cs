using System.IO.Compression;
using System.Text.Json;
using Microsoft.Data.Sqlite;

namespace PortPlanner.Store.History;

/// <summary>The history of runs. Only the holder of the writer's lock changes it.</summary>
internal sealed class RunLog(SqliteConnection connection)
{
    /// <summary>The newest first. Each is read when it is asked for, so a long history costs nothing.</summary>
    public IEnumerable<RunRow> Newest()
    {
        using var row = new Statement(
            connection,
            """
            SELECT id, started_us, trigger, what_if, outcome, version, finished_us, error, refused_files, newest_event_us, folder, ports
            FROM runs ORDER BY id DESC
            """);
        while (row.Step())
        {
            yield return new(
                row.Int64(0), row.Int64(1), Enum.Parse<RunTrigger>(row.Text(2), ignoreCase: true), row.Int64(3) != 0,
                Enum.Parse<RunOutcome>(row.Text(4), ignoreCase: true), row.Text(5))
            {
                FinishedUs = row.IsNull(6) ? null : row.Int64(6),
                Error = row.IsNull(7) ? null : row.Text(7),
                RefusedFiles = row.Int32(8),
                NewestEventUs = row.IsNull(9) ? null : row.Int64(9),
                Folder = row.IsNull(10) ? null : row.Text(10),
                Ports = row.IsNull(11) ? null : row.Int64(11),
            };
        }
    }

    public RunRow? Find(long id) => Newest().FirstOrDefault(run => run.Id == id);

    public string? SettingsJson(long id) => Json("settings", id);

    public string? InputsJson(long id) => Json("inputs", id);

    public string? DigestJson(long id) => Json("digest", id);

    /// <summary>Null if it made none, or retention has removed it.</summary>
    public string? PlanJson(long id) => Statement.Query(connection, "SELECT plan_json_gzip FROM run_plans WHERE run_id = ?", row =>
    {
        using var reader = new StreamReader(new GZipStream(new MemoryStream(row.Bytes(0).ToArray()), CompressionMode.Decompress));
        return reader.ReadToEnd();
    }, id).FirstOrDefault();

    public RunRow Begin(RunRow run, string settingsJson)
    {
        // The lock was free, so whatever is still running has died.
        using var transaction = connection.BeginTransaction();
        Statement.Run(connection, "UPDATE runs SET outcome = 'interrupted' WHERE outcome = 'running' AND id = (SELECT max(id) FROM runs)");
        long id = Statement.Run(
            connection, "INSERT INTO runs (started_us, trigger, what_if, outcome, version, settings) VALUES (?, ?, ?, ?, ?, ?)",
            run.StartedUs, Name(run.Trigger), run.IsWhatIf, Name(run.Outcome), run.Version, settingsJson);
        transaction.Commit();
        return run with { Id = id };
    }

    public void Finish(RunRow run, string inputsJson, string? digestJson = null, byte[]? planJson = null)
    {
        using var transaction = connection.BeginTransaction();
        Statement.Run(
            connection,
            """
            UPDATE runs SET outcome = ?, finished_us = ?, error = ?, refused_files = ?, newest_event_us = ?, folder = ?, ports = ?,
                inputs = ?, digest = ?
            WHERE id = ?
            """,
            Name(run.Outcome), run.FinishedUs, run.Error, run.RefusedFiles, run.NewestEventUs, run.Folder, run.Ports, inputsJson,
            digestJson, run.Id);
        if (planJson is not null)
        {
            Statement.Run(connection, "INSERT INTO run_plans VALUES (?, ?)", run.Id, Packed(planJson));
        }

        transaction.Commit();
    }

    /// <summary>The run and its digest stay, so that it can still be listed and compared.</summary>
    public void ForgetReports(long id)
    {
        Statement.Run(connection, "DELETE FROM run_plans WHERE run_id = ?", id);
        Statement.Run(connection, "UPDATE runs SET folder = NULL WHERE id = ?", id);
    }

    public static string Name(Enum value) => JsonNamingPolicy.CamelCase.ConvertName(value.ToString());

    private static byte[] Packed(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    private string? Json(string column, long id) =>
        Statement.Query(connection, $"SELECT {column} FROM runs WHERE id = ? AND {column} IS NOT NULL", row => row.Text(0), id)
            .FirstOrDefault();
}
