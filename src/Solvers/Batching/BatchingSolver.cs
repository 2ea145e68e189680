using MathNet.Numerics;
using PortPlanner.Solvers.Numerics;

namespace PortPlanner.Solvers.Batching;

/// <summary>"Collect n with timeout" (Manfield and Tran-Gia 1983), and its variants in today's batchers.</summary>
public static class BatchingSolver
{
    /// <summary>The steady state. A collect or timeout that the model leaves null is chosen for the least total delay.</summary>
    /// <exception cref="ModelException">A field has no meaning or is past a limit.</exception>
    public static BatchingResult Solve(BatchingModel model)
    {
        Validate(model);
        var settings = model is { Collect: int collect, Timeout: double timeout } ? new(collect, timeout, 0) : BestSettings.Find(model);
        return settings is null
            ? new() { Collect = model.Collect, Timeout = model.Timeout }
            : BatchingDelays.Solve(model, settings.Collect, settings.Timeout, listsStates: true);
    }

    /// <summary>The timeouts that are stable with a given collect, as in the paper's Figure 3; null if none is.</summary>
    /// <remarks>They come from the chain's drift. The paper's conditions 12 and 13 only approximate it.</remarks>
    /// <exception cref="ModelException">A field has no meaning or is past a limit.</exception>
    public static StableTimeouts? Timeouts(BatchingModel model, int collect)
    {
        ArgumentNullException.ThrowIfNull(model);
        Validate(model with { Collect = collect });
        double load = model.ArrivalRate * model.MeanService;
        if (Saturation.Reached(load))
        {
            return null;
        }

        // A longer timeout adds arrivals at their rate, and services at theirs while the work queue still has messages.
        // So the slack rises until the chance of that falls to the load, and then falls.
        double services = Search.Root(
            mean => SpecialFunctions.GammaUpperRegularized(model.Capacity, mean) - load, 1e-13, 10 * Counts.PoissonReach(model.Capacity));
        double safest = model.Overhead + (services * model.MeanService), endless = Math.Max(safest, Endless(model, collect));
        double Slack(double timeout) => BatchingDelays.RelativeSlack(model, collect, timeout, out _) - 1e-11;
        return Slack(safest) <= 0 ? null : new(
            model.Overhead == 0 ? 0 : Search.Root(Slack, model.Overhead, safest),
            Slack(endless) > 0 ? null : Search.Root(Slack, safest, endless));
    }

    /// <summary>A timeout so long that the full number all but always comes first.</summary>
    internal static double Endless(BatchingModel model, int collect) => (collect + (7 * Math.Sqrt(collect)) + 20) / model.ArrivalRate;

    private static void Validate(BatchingModel model)
    {
        ArgumentNullException.ThrowIfNull(model);
        model.Validate();
        Require.That(model.ArrivalRate * (model.Timeout ?? model.MeanService) >= 1e-12 && model.ArrivalRate * model.MeanService >= 1e-12,
            "arrivalRate", "is past the limit of 1e-12 messages in a timeout or a mean service");
    }
}
