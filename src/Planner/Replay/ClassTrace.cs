using NodaTime;
using PortPlanner.Estimation;
using PortPlanner.Estimation.Holds;
using PortPlanner.Ingest.Store;
using PortPlanner.Ingest.Times;
using PortPlanner.Solvers.Ports;
using PortPlanner.Solvers.Replay;

namespace PortPlanner.Planner.Replay;

/// <summary>A day on which a class had requests.</summary>
/// <param name="Date">In the plan's time zone.</param>
/// <param name="NewTerminals">The terminals whose first request in the window was on it.</param>
internal sealed record TraceDay(LocalDate Date, int NewTerminals);

/// <summary>Turns what a log shows of a class into requests to replay, filling in what it could not show.</summary>
internal sealed class ClassTrace
{
    private const int Seed = 1982;
    private const int MostRequests = 100_000_000;

    // A replay's times are microseconds. An event's rank within its instant is a fraction of one, so it keeps its order.
    private const int RanksPerInstant = 1024;

    // Above this many terminals a port in use, those held up in the queue are too few to slow the arrivals.
    private const int FewTerminalsPerPort = 10;

    private readonly ClassCase _case;
    private readonly IReadOnlyList<Request> _traffic;
    private readonly Random _random = new(Seed);
    private readonly List<TraceDay> _days = [];

    public ClassTrace(ClassCase plannedClass, SwitchDemand wholeSwitch, DateTimeZone zone, double growth)
    {
        (_case, _traffic) = (plannedClass, plannedClass.Demand.Traffic);
        if (_traffic.Count * growth > MostRequests)
        {
            throw new PlanningException(
                $"class {_case.Name} would have over {Words.Count(MostRequests)} requests to replay; use fewer --days or less --growth");
        }

        bool waits = _case.Model.WhenFull == WhenFull.Wait;
        Patience = waits ? Patience.Of(_traffic) : null;
        HoldsUpTerminals = waits && _case.Model.Population is not null && !_case.Demand.Population.HoldsSeveral
            && _case.Demand.Population.Terminals <= FewTerminalsPerPort * Math.Max(1, _case.Demand.PeakInUse);
        var requests = Requests(Dates(wholeSwitch, zone), wholeSwitch.Covered.Periods[0].FromUs);
        Trace = new(TraceGrowth.Scale(requests, growth, Micros.Hour, Seed), _days.Count);
    }

    public Trace Trace { get; }

    public IReadOnlyList<TraceDay> Days => _days;

    /// <summary>Null if requests wait for as long as it takes.</summary>
    public Patience? Patience { get; }

    /// <summary>Whether a terminal's wait delays its later requests, as in the finite-source model.</summary>
    public bool HoldsUpTerminals { get; }

    private static double Fraction(int rank) => (double)Math.Min(rank, RanksPerInstant - 1) / RanksPerInstant;

    /// <summary>Each request's day; requests from before the window or out of hours have none.</summary>
    private int[] Dates(SwitchDemand wholeSwitch, DateTimeZone zone)
    {
        HashSet<int> terminals = [0];
        long midnightUs = long.MinValue;
        int[] days = new int[_traffic.Count];
        Array.Fill(days, TraceRequest.Uncounted);
        foreach (var (index, request) in _traffic.Index().Where(each => wholeSwitch.Observed.Contains(each.Item.ArrivedUs)))
        {
            if (request.ArrivedUs >= midnightUs)
            {
                _days.Add(new(zone.DateAt(request.ArrivedUs), 0));
                midnightUs = zone.StartUs(_days[^1].Date.PlusDays(1));
            }

            _days[^1] = terminals.Add(request.TerminalId) ? _days[^1] with { NewTerminals = _days[^1].NewTerminals + 1 } : _days[^1];
            days[index] = _days.Count - 1;
        }

        return days;
    }

    private TraceRequest[] Requests(int[] days, long originUs)
    {
        double[] drawnUs = DrawnHolds();
        var requests = new TraceRequest[_traffic.Count];
        for (int index = 0; index < requests.Length; index++)
        {
            // Only a connect has a rank. Other requests did not get a port at their instant, so they come last in it.
            var request = _traffic[index];
            double arrives = Fraction(request is { IsConnected: true, WaitUs: 0 } ? request.StartRank : RanksPerInstant);
            double hold = request.IsConnected ? request.HoldUs + Fraction(request.EndRank) - arrives : drawnUs[index];

            // A sample is replayed faster, so that it comes at the rate of the whole and keeps its shape.
            requests[index] = new(
                ((request.ArrivedUs - originUs) * _case.Demand.SampledShare) + arrives, Math.Max(0, hold), request.Units, days[index])
            {
                Patience = Patience?.DrawUs(request, _random) ?? double.PositiveInfinity,
                Terminal = HoldsUpTerminals ? request.TerminalId : 0,
                LoggedEnd = request.EndedUs - originUs + (request.IsConnected ? Fraction(request.EndRank) : arrives),
            };
        }

        return requests;
    }

    /// <summary>Holds for the requests that never connected, drawn from the class's own.</summary>
    private double[] DrawnHolds()
    {
        if (_traffic.All(request => request.IsConnected))
        {
            return [];
        }

        var holds = new SurvivalCurve(_traffic.Where(request => request.State <= RequestState.Open)
            .Select(request => ((double)request.HoldUs, request.State == RequestState.Completed)));
        double otherwiseUs = holds.Longest > 0 ? holds.Longest : (_case.Model.MeanHoldSeconds ?? 0) * Micros.Second;
        var several = TerminalsThatHoldSeveral();
        Dictionary<int, long> nextUs = [];
        double[] drawnUs = new double[_traffic.Count];
        for (int index = _traffic.Count - 1; index >= 0; index--)
        {
            var request = _traffic[index];
            if (!request.IsConnected)
            {
                // Someone who tries again ten minutes later wants one port, not two: the later request takes over.
                bool isRetried = !HoldsUpTerminals && !several.Contains(request.TerminalId) && nextUs.ContainsKey(request.TerminalId);
                drawnUs[index] = Math.Min(
                    holds.Quantile(_random.NextDouble()) ?? otherwiseUs,
                    isRetried ? nextUs[request.TerminalId] - request.ArrivedUs - 1 : double.PositiveInfinity);
            }

            nextUs[request.TerminalId] = request.ArrivedUs;
        }

        return drawnUs;
    }

    /// <summary>Gateways and batch nodes, most of whose connects come while they hold a port; and the unidentified.</summary>
    private HashSet<int> TerminalsThatHoldSeveral()
    {
        Dictionary<int, (long HeldToUs, int Majority)> seen = [];
        foreach (var hold in _traffic.Where(request => request.IsConnected))
        {
            var (heldToUs, majority) = seen.GetValueOrDefault(hold.TerminalId);
            seen[hold.TerminalId] = (Math.Max(heldToUs, hold.EndedUs), majority + (hold.StartedUs < heldToUs ? 1 : -1));
        }

        return [0, .. seen.Where(each => each.Value.Majority > 0).Select(each => each.Key)];
    }
}
