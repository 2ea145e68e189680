namespace PortPlanner.Samples;

/// <summary>
/// A mailbox that is emptied when it is full, or a timeout after its first message came. Each transfer stops the processor for
/// the overhead; a visit starts with its transfer.
/// </summary>
internal sealed record SyntheticBatcher(
    string Station, int Collect, double TimeoutSeconds, double OverheadSeconds, double MeanServiceSeconds)
{
    public IReadOnlyList<SyntheticVisit> Run(double perSecond, double seconds, int seed)
    {
        var random = new Random(seed);
        double Exponential(double mean) => -mean * Math.Log(1 - random.NextDouble());
        List<SyntheticVisit> log = [];
        List<double> mailbox = [];
        Queue<(double Arrived, double Transferred)> work = [];
        double arrival = Exponential(1 / perSecond), end = double.PositiveInfinity;
        while (arrival < seconds || mailbox.Count + work.Count > 0)
        {
            double timer = mailbox.Count > 0 ? mailbox[0] + TimeoutSeconds : double.PositiveInfinity;
            double now = Math.Min(arrival < seconds ? arrival : double.PositiveInfinity, Math.Min(timer, end));
            if (now == end)
            {
                var (arrived, transferred) = work.Dequeue();
                log.Add(new($"b{log.Count + 1}", Station, arrived, transferred, now));
                end = work.Count > 0 ? now + Exponential(MeanServiceSeconds) : double.PositiveInfinity;
                continue;
            }

            if (now == arrival)
            {
                mailbox.Add(now);
                arrival += Exponential(1 / perSecond);
            }

            if (now == timer || mailbox.Count == Collect)
            {
                mailbox.ForEach(arrived => work.Enqueue((arrived, now)));
                mailbox.Clear();

                // What is left of an exponential service is as long as a new one.
                end = now + OverheadSeconds + Exponential(MeanServiceSeconds);
            }
        }

        return log;
    }
}
