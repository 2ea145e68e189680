using System.Runtime.InteropServices;

namespace PortPlanner.Estimation.Requests;

/// <summary>Reads one switch's window from the telemetry.</summary>
internal static class SwitchReader
{
    public static SwitchLog Read(ITelemetry telemetry, LoggedSwitch source, Period window, IReadOnlyList<ClassRule> rules)
    {
        var log = new SwitchLog(source, window);
        if (source.LastUs < window.FromUs || source.FirstUs >= window.ToUs)
        {
            return log;
        }

        AddRequests(telemetry, log, rules);
        foreach (var (timeUs, kind) in telemetry.LoneEvents(source, window))
        {
            log.AddLoneEvent(timeUs, kind);
        }

        if (telemetry.LastEventBefore(source, window.ToUs) is long lastUs)
        {
            log.Coverage.Mark(lastUs);
        }

        log.LineBeforeUs = telemetry.LastEventBefore(source, window.FromUs);
        return log;
    }

    private static void AddRequests(ITelemetry telemetry, SwitchLog log, IReadOnlyList<ClassRule> rules)
    {
        // The rules are applied once a class, and the answer kept by its id.
        var names = telemetry.ClassNames();
        var classes = new (bool IsKnown, RequestPile? Pile)[names.Keys.DefaultIfEmpty().Max() + 1];
        foreach (var rows in telemetry.Requests(log.Source, log.Window))
        {
            foreach (ref readonly var row in CollectionsMarshal.AsSpan(rows))
            {
                ref var known = ref classes[row.ClassId];
                if (!known.IsKnown)
                {
                    known = (true, ClassRule.Apply(rules, log.Source.Name, names[row.ClassId]) is string name ? log.PileOf(name) : null);
                }

                log.Add(known.Pile, row.Request);
            }
        }
    }
}
