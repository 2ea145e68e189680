using PortPlanner.Estimation;
using PortPlanner.Planner.Formulas;
using PortPlanner.Planner.Model;
using PortPlanner.Planner.Policy;
using PortPlanner.Planner.Replay;

namespace PortPlanner.Planner.Backtesting;

/// <summary>Plans as if the log had ended at each of a series of dates, and replays the days that followed.</summary>
internal sealed class Backtester(ITelemetry store, PlanPolicy policy)
{
    /// <param name="store">The history.</param>
    /// <param name="policy">Its window's ends bound the history. Budgets, minimums, fixed counts and growth are left out.</param>
    /// <param name="progress">Told of each cut.</param>
    /// <exception cref="PlanningException">There is too little history.</exception>
    public static Backtest Run(ITelemetry store, PlanPolicy policy, IProgress<WorkDone>? progress = null)
    {
        var switches = SitePlanner.Switches(store);
        var zone = policy.Estimation.TimeZone;
        var history = (policy.Window with { All = true }).Resolve(SitePlanner.ActiveHours(store)).Window;
        if (switches.Count == 0)
        {
            throw new PlanningException("a backtest needs the log of a switch, and the store has only traces");
        }

        var first = zone.DateAt(Math.Max(history.FromUs, switches.Min(each => each.FirstUs)));
        var last = zone.DateAt(Math.Min(history.ToUs - 1, switches.Max(each => each.LastUs)));
        int days = Math.Max(0, NodaTime.Period.DaysBetween(first, last) + 1);
        int scored = policy.ScoredDays ?? Math.Max(1, Trials.ScoredDays(days)), planned = Math.Min(policy.Window.Days, days - scored);
        if (days < Trials.FewestDays || planned < NodaTime.NodaConstants.DaysPerWeek)
        {
            throw new PlanningException($"a backtest needs {Trials.FewestDays} days of log, with 7 or more to plan on; "
                + $"the store has {Words.Count(days)}, which leaves {Words.Count(Math.Max(0, planned))} to plan on");
        }

        // Cuts are counted back from the end, so that the newest days are always scored.
        var backtester = new Backtester(store, Unconstrained(policy));
        List<BacktestPeriod?> periods = [];
        int cuts = (days - planned) / scored;
        for (int index = 0; index < cuts; index++)
        {
            var cut = last.PlusDays(1 - ((cuts - index) * scored));
            progress?.Report(new("Backtesting", (double)index / cuts));
            var seen = new Period(zone.StartUs(cut.PlusDays(-planned)), zone.StartUs(cut));
            var next = new Period(seen.ToUs, Math.Min(history.ToUs, zone.StartUs(cut.PlusDays(scored))));
            periods.AddRange(switches.SelectMany(source => backtester.Try(source, seen, next)));
        }

        return Trials.Summarise(planned, scored, periods) ?? throw new PlanningException(
            $"no class has enough requests to plan on {Words.Count(planned, "day")} and be judged on the next {Words.Count(scored)}");
    }

    private static PlanPolicy Unconstrained(PlanPolicy policy) => policy with
    {
        Growth = 1,
        Switches =
        [
            .. policy.Switches.Select(owner => owner with
            {
                Classes = [.. owner.Classes.Select(each => each with { MinimumPorts = null, FixedPorts = null })],
            }),
        ],
    };

    private List<BacktestPeriod?> Try(LoggedSwitch source, Period seen, Period next)
    {
        if (SwitchEstimator.Read(store, source, seen, policy.Estimation).Estimate() is not { } before
            || SwitchEstimator.Read(store, source, next, policy.Estimation).Estimate() is not { } after)
        {
            return [];
        }

        return
        [
            .. before.Classes.Join(after.Classes, each => each.Name, each => each.Name, (earlier, later) => (earlier, later))
                .AsParallel().AsOrdered().Select(pair =>
                {
                    var planned = new ClassCase(pair.earlier, before, policy);
                    var replay = new ClassReplay(planned, before, policy);
                    var need = new PortNeed(replay, replay.Dates, policy.Confidence);
                    if (!need.HasEnoughData)
                    {
                        return null;
                    }

                    int Formula(Stretch stretch) => new ClassFormula(planned, stretch, policy).Curve.Ceiling.Ports;
                    var later = new ClassReplay(new(pair.later, after, policy), after, policy);
                    (string, int)[] advice =
                    [
                        .. Trials.Advice(need),
                        ("average", Formula(pair.earlier.Average)),
                        ("busiest", Formula(pair.earlier.Busiest ?? pair.earlier.Average)),
                    ];
                    return Trials.Score(source.Name, policy.Estimation.TimeZone.At(seen.ToUs), advice, later, later.Days);
                }),
        ];
    }
}
