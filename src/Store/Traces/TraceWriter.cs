using Dapper;
using Microsoft.Data.Sqlite;

namespace PortPlanner.Store.Traces;

/// <summary>Adds visits and spans to the store. An exact repeat changes nothing.</summary>
internal sealed class TraceWriter : IDisposable
{
    private readonly SqliteConnection _connection;
    private readonly Func<string, int> _labelId;
    private readonly BatchInsert<Visit> _visits;
    private readonly BatchInsert<Span> _spans;
    private readonly HashSet<long> _changedHours = [];

    /// <param name="connection">The store.</param>
    /// <param name="tailOf">The file whose unfinished last line is being read, if that is so.</param>
    /// <param name="labelId">Numbers a station, type or phase.</param>
    public TraceWriter(SqliteConnection connection, long? tailOf, Func<string, int> labelId)
    {
        (_connection, _labelId) = (connection, labelId);
        _visits = new(connection, "OR IGNORE INTO visit_rows", 10, (Statement row, int at, in Visit visit) =>
        {
            row.Bind(at++, visit.ArrivedUs);
            row.Bind(at++, visit.FinishedUs - visit.ArrivedUs);
            row.Bind(at++, visit.StartedUs - visit.ArrivedUs);
            row.Bind(at++, visit.Message);
            row.Bind(at++, _labelId(visit.Station));
            row.Bind(at++, _labelId(visit.Type));
            row.Bind(at++, _labelId(visit.Phase));
            row.Bind(at++, visit.Priority);
            row.Bind(at++, visit.Parent);
            row.Bind(at, tailOf);
        })
        { OnChange = visits => _changedHours.UnionWith(visits.Select(visit => visit.ArrivedUs / Micros.Hour)) };
        _spans = new(connection, "OR IGNORE INTO span_rows", 12, (Statement row, int at, in Span span) =>
        {
            row.Bind(at++, span.StartUs);
            row.Bind(at++, span.Trace);
            row.Bind(at++, span.Id);
            row.Bind(at++, _labelId(span.Service));
            row.Bind(at++, (int)span.Kind);
            row.Bind(at++, span.DurationUs ?? -1);
            row.Bind(at++, span.Parent);
            row.Bind(at++, span.Operation);
            row.Bind(at++, span.LinkTrace);
            row.Bind(at++, span.LinkSpan);
            row.Bind(at++, span.SampledShare);
            row.Bind(at, tailOf);
        })
        { OnChange = spans => _changedHours.UnionWith(spans.Select(span => span.StartUs / Micros.Hour)) };
    }

    public void Add(Visit visit) => _visits.Add(visit);

    public void Add(Span span) => _spans.Add(span);

    public void RemoveTailOf(long file) => _changedHours.UnionWith(
    [
        .. _connection.Query<long>($"DELETE FROM visit_rows WHERE tail_of = @file RETURNING arrived_us / {Micros.Hour}", new { file }),
        .. _connection.Query<long>($"DELETE FROM span_rows WHERE tail_of = @file RETURNING start_us / {Micros.Hour}", new { file }),
    ]);

    /// <summary>False if nothing changed.</summary>
    public bool Finish()
    {
        _visits.Flush();
        _spans.Flush();
        foreach (long hour in _changedHours)
        {
            _connection.Execute(
                """
                DELETE FROM activity WHERE hour = @hour AND switch_id = 0;
                INSERT INTO activity SELECT @hour, 0, count(*), min(at_us), max(at_us), max(end_us) FROM (
                    SELECT arrived_us AS at_us, arrived_us + delay_us AS end_us
                    FROM visit_rows WHERE arrived_us >= @fromUs AND arrived_us < @toUs
                    UNION ALL
                    SELECT start_us, start_us + max(0, duration_us) FROM span_rows WHERE start_us >= @fromUs AND start_us < @toUs)
                HAVING count(*) > 0
                """,
                new { hour, fromUs = hour * Micros.Hour, toUs = (hour + 1) * Micros.Hour });
        }

        return _changedHours.Count > 0;
    }

    public void Dispose() => Array.ForEach<IDisposable>([_visits, _spans], part => part.Dispose());
}
