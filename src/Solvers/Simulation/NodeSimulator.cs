using PortPlanner.Solvers.Node;

namespace PortPlanner.Solvers.Simulation;

internal static class NodeSimulator
{
    public static void Run(NodeModel model, Experiment run)
    {
        Tally busy = run.PerTime("utilization"), wait = run.Mean("meanWait"), delay = run.Mean("meanDelay");
        Tally[] delays = [.. model.Types.Select(type => run.Mean($"types.{type.Name}.meanDelay"))];
        var pick = run.Picker(model.Types.Select(type => type.ArrivalRate));
        double rate = model.Types.Sum(type => type.ArrivalRate), backlog = 0;
        for (; run.IsRunning && rate > 0; run.Count())
        {
            double gap = run.Exponential(rate);
            int type = pick();
            double service = run.Draw(model.Types[type].Service);
            run.Now += gap;
            wait.Observe(backlog = Math.Max(0, backlog - gap));
            delay.Observe(backlog += service);
            delays[type].Observe(backlog);
            busy.Add(service);
        }
    }
}
