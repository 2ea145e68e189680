using PortPlanner.Solvers.Network;

namespace PortPlanner.Solvers.Simulation;

/// <summary>A message draws a new length at each channel, as Kleinrock's independence assumption has it.</summary>
internal static class NetworkSimulator
{
    public static void Run(NetworkModel model, Experiment run)
    {
        var overall = run.Distribution("overall");
        var records = model.Flows.ToDictionary(flow => flow.Name, flow => overall + run.Distribution($"flows.{flow.Name}"));
        foreach (var group in model.Groups)
        {
            var record = run.Distribution($"groups.{group.Name}");
            group.Flows.Distinct().ToList().ForEach(flow => records[flow] += record);
        }

        var lines = model.Channels.ToDictionary(
            channel => channel.Name, channel => new Line(channel.ServiceRate, run.Mean($"channels.{channel.Name}.meanDelay")));
        var routes = model.Flows.SelectMany(flow => flow.Routes.Select(route => (
            Rate: flow.ArrivalRate * route.Share, Lines: route.Channels.Select(name => lines[name]).ToArray(), Record: records[flow.Name])))
            .ToList();
        var pick = run.Picker(routes.Select(route => route.Rate));
        double rate = routes.Sum(route => route.Rate);

        // Each entry is a message reaching its next channel.
        var reaching = new PriorityQueue<(int Route, int Hop, double Born), double>();
        void Launch(double time) => reaching.Enqueue((pick(), 0, time), time);
        Launch(run.Exponential(rate));
        for (; rate > 0 && run.IsRunning && reaching.TryDequeue(out var message, out double now); run.Count())
        {
            var route = routes[message.Route];
            var line = route.Lines[message.Hop];
            line.FreeAt = Math.Max(line.FreeAt, now) + run.Exponential(line.ServiceRate);
            line.Delay.Observe(line.FreeAt - now);
            if (message.Hop == 0)
            {
                Launch(now + run.Exponential(rate));
            }

            if (message.Hop + 1 < route.Lines.Length)
            {
                reaching.Enqueue(message with { Hop = message.Hop + 1 }, line.FreeAt);
            }
            else
            {
                route.Record(line.FreeAt - message.Born);
            }
        }
    }

    private sealed record Line(double ServiceRate, Tally Delay)
    {
        public double FreeAt { get; set; }
    }
}
