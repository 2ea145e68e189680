using PortPlanner.Solvers.Priority;

namespace PortPlanner.Solvers.Simulation;

internal sealed class PrioritySimulator
{
    private readonly PriorityModel _model;
    private readonly Experiment _run;
    private readonly Dictionary<string, Station> _phases;

    // Ordered by priority, then the interrupted job, then a key that the discipline sets on joining.
    private readonly PriorityQueue<Job, (long Priority, double Turn)> _waiting = new();
    private readonly Dictionary<int, double> _lotteryClocks = [];
    private long _joined;

    public PrioritySimulator(PriorityModel model, Experiment run)
    {
        (_model, _run) = (model, run);
        _phases = model.Phases.ToDictionary(phase => phase.Name, phase => new Station(
            phase,
            run.PerTime($"phases.{phase.Name}.throughput"),
            run.PerTime($"phases.{phase.Name}.utilization"),
            run.Mean($"phases.{phase.Name}.meanTransferTime")));
    }

    public void Run()
    {
        Source[] sources = [.. _model.Chains.Select(chain => new Source(
            chain,
            _run.Picker(chain.Batch.Select(batch => batch.Probability)),
            _run.PerTime($"chains.{chain.Name}.utilization"),
            _run.Mean($"chains.{chain.Name}.meanTransferTime")))];
        var pick = _run.Picker(_model.Chains.Select(chain => chain.ArrivalRate));
        double rate = _model.Chains.Sum(chain => chain.ArrivalRate), untilArrival = _run.Exponential(rate);
        Job? serving = null;
        while (_run.IsRunning && rate > 0)
        {
            serving ??= Next();
            bool finishes = serving?.Left <= untilArrival;
            double step = Math.Min(serving?.Left ?? untilArrival, untilArrival);
            _run.Now += step;
            untilArrival -= step;
            serving?.Serve(step);
            if (finishes && serving is not null)
            {
                Finish(serving);
                serving = null;
                continue;
            }

            var first = Arrive(sources[pick()]);
            untilArrival = _run.Exponential(rate);
            if (serving is not null && (long)first.Priority - serving.Station.Phase.Priority >= _model.PreemptionDistance)
            {
                Interrupt(serving);
                serving = null;
            }
        }
    }

    private Job? Next()
    {
        if (_waiting.TryDequeue(out var job, out var place) && place.Turn > double.NegativeInfinity)
        {
            _lotteryClocks[job.Station.Phase.Priority] = place.Turn;
        }

        return job;
    }

    private Phase Arrive(Source source)
    {
        int size = source.Chain.Batch.Count == 0 ? 1 : source.Chain.Batch[source.PickBatch()].Size;
        source.TransferTime.Add(0, size);
        for (int job = 0; job < size; job++)
        {
            Join(source.Chain.First, source);
        }

        return _phases[source.Chain.First].Phase;
    }

    private void Join(string name, Source source)
    {
        var station = _phases[name];
        double length = _run.Draw(station.Phase.Service), turn = _model.Discipline switch
        {
            Discipline.Fcfs => ++_joined,
            Discipline.Lcfs => -++_joined,

            // Exponential tickets have no memory, so every waiting job is as likely to hold the next.
            _ => _lotteryClocks.GetValueOrDefault(station.Phase.Priority) + _run.Exponential(1),
        };
        _waiting.Enqueue(new(station, source, _run.Now, length) { Left = length }, (-(long)station.Phase.Priority, turn));
        _run.Count();
    }

    private void Interrupt(Job job)
    {
        job.Left = job.Station.Phase.OnPreemption switch
        {
            Preemption.RepeatResampled => _run.Draw(job.Station.Phase.Service),
            Preemption.RepeatIdentical => job.Length,
            _ => job.Left,
        };
        _waiting.Enqueue(job, (-(long)job.Station.Phase.Priority, double.NegativeInfinity));
    }

    private void Finish(Job job)
    {
        job.Station.Finished.Add(1);
        job.Station.TransferTime.Observe(_run.Now - job.Entered);
        job.Source.TransferTime.Add(_run.Now - job.Entered);
        foreach (string name in job.Station.Phase.Fork)
        {
            Join(name, job.Source);
        }

        double draw = _run.Uniform();
        if (job.Station.Phase.Next.FirstOrDefault(branch => (draw -= branch.Probability) < 0) is { } taken)
        {
            Join(taken.Phase, job.Source);
        }
    }

    private sealed record Station(Phase Phase, Tally Finished, Tally Busy, Tally TransferTime);

    private sealed record Source(Chain Chain, Func<int> PickBatch, Tally Busy, Tally TransferTime);

    private sealed record Job(Station Station, Source Source, double Entered, double Length)
    {
        public double Left { get; set; }

        public void Serve(double time)
        {
            Left -= time;
            Station.Busy.Add(time);
            Source.Busy.Add(time);
        }
    }
}
