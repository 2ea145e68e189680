namespace PortPlanner.Estimation.Requests.Holds;

/// <summary>Finds which of the holds that outlast a window have their own end further on in the log.</summary>
/// <remarks>
/// An end that only the terminal ties to its start may be that of a later hold (see <see cref="HoldChain"/>). So each such
/// terminal is followed until it holds nothing. Every unended hold on the way means one end fewer to go round.
/// </remarks>
internal static class LaterEnds
{
    // Most terminals let go within the first day. Steps double from there, up to about the memory of a default window.
    private const long FirstStepUs = Micros.Day, LongestStepUs = 32 * Micros.Day;

    public static bool Outlasts(in Request request, Period window) =>
        request.EndedUs >= window.ToUs && request.StartedUs < window.ToUs && request.State <= RequestState.ShutDown;

    /// <param name="telemetry">It is read from the window's end on.</param>
    /// <param name="source">The switch.</param>
    /// <param name="window">The one that they outlast.</param>
    /// <param name="outlasting">The holds for which <see cref="Outlasts"/> is true.</param>
    public static IEnumerable<RequestRow> Confirmed(ITelemetry telemetry, LoggedSwitch source, Period window, List<RequestRow> outlasting)
    {
        var byHolder = outlasting.Where(row => row.Request.ByTerminal).ToLookup(Holder.Of);
        var runs = byHolder.ToDictionary(holds => holds.Key, holds => new Run(holds.Select(row => row.Request).MaxBy(EndOf)));
        Follow(telemetry, source, window.ToUs, new(runs));
        return outlasting.Where(row => !row.Request.ByTerminal)
            .Concat(byHolder.SelectMany(holds => holds.OrderBy(row => StartOf(row.Request)).SkipLast(runs[holds.Key].MissingEnds)));
    }

    private static void Follow(ITelemetry telemetry, LoggedSwitch source, long fromUs, Dictionary<Holder, Run> going)
    {
        for (var step = new Period(fromUs, fromUs + FirstStepUs); going.Count > 0 && step.FromUs <= source.LastUs; step = After(step))
        {
            // A hold is returned for every step that it touches, and must count once.
            bool IsNew(Request hold) => hold.StartedUs >= fromUs && Math.Max(hold.ArrivedUs, fromUs) >= step.FromUs;
            var holds = telemetry.Requests(source, step).SelectMany(rows => rows)
                .Where(row => row.Request is { IsConnected: true, ByTerminal: true } && IsNew(row.Request))
                .Where(row => going.ContainsKey(Holder.Of(row)))
                .OrderBy(row => StartOf(row.Request));
            foreach (var row in holds)
            {
                going[Holder.Of(row)].Add(row.Request);
            }

            going = going.Where(run => run.Value.Last.EndedUs >= step.ToUs).ToDictionary();
        }
    }

    private static Period After(Period step) => new(step.ToUs, step.ToUs + Math.Min(2 * step.LengthUs, LongestStepUs));

    private static (long TimeUs, int Rank) StartOf(Request hold) => (hold.StartedUs, hold.StartRank);

    private static (long TimeUs, int Rank) EndOf(Request hold) => (hold.EndedUs, hold.EndRank);

    private readonly record struct Holder(int ClassId, int TerminalId, int Units)
    {
        public static Holder Of(RequestRow row) => new(row.ClassId, row.Request.TerminalId, row.Request.Units);
    }

    /// <summary>One terminal's holds for as long as each overlaps the next.</summary>
    private sealed class Run(Request last)
    {
        /// <summary>The one that ends last.</summary>
        public Request Last { get; private set; } = last;

        public int MissingEnds { get; private set; }

        public void Add(Request hold)
        {
            if (HoldChain.EndsBefore(Last, hold))
            {
                return;
            }

            if (HoldChain.IsUnended(hold))
            {
                MissingEnds++;
            }
            else if (EndOf(hold).CompareTo(EndOf(Last)) > 0)
            {
                Last = hold;
            }
        }
    }
}
