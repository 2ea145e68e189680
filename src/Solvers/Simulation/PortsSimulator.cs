using PortPlanner.Solvers.Ports;

namespace PortPlanner.Solvers.Simulation;

/// <summary>Every time in the model is exponential, so the next event is drawn from the rates of all that can happen.</summary>
internal static class PortsSimulator
{
    public static void Run(PortsModel model, int ports, Experiment run)
    {
        Tally atOnce = run.Mean("probabilityNoWait"), refused = run.Mean("probabilityRefused"), abandoned = run.Mean("probabilityAbandon");
        Tally wait = run.Mean("meanWait"), queue = run.PerTime("meanQueueLength"), used = run.PerTime("meanPortsInUse");
        for (int inUse = 0, waiting = 0; run.IsRunning && model.ArrivalRate > 0;)
        {
            double arriving = model.ArrivalRate * (model.Population - inUse - waiting ?? 1), ending = inUse / model.MeanHold;
            double total = arriving + ending + (waiting / model.MeanPatience ?? 0), step = run.Exponential(total),
                draw = run.Uniform() * total;
            run.Now += step;
            wait.Add(waiting * step);
            queue.Add(waiting * step);
            used.Add(inUse * step);
            if (draw < arriving)
            {
                bool isFree = inUse < ports, isRefused = !isFree && model.WhenFull == WhenFull.Refuse;
                (inUse, waiting) = (inUse + (isFree ? 1 : 0), waiting + (isFree || isRefused ? 0 : 1));
                atOnce.Observe(isFree ? 1 : 0);
                refused.Observe(isRefused ? 1 : 0);
                abandoned.Observe(0);
                wait.Observe(0);
                run.Count();
            }
            else
            {
                abandoned.Add(draw >= arriving + ending ? 1 : 0);
                (inUse, waiting) = waiting > 0 ? (inUse, waiting - 1) : (inUse - 1, 0);
            }
        }
    }
}
