using PortPlanner.Solvers.Batching;

namespace PortPlanner.Solvers.Simulation;

internal sealed class BatchingSimulator(BatchingModel model, int collect, double timeout, Experiment run)
{
    private readonly Tally _transferDelay = run.Mean("meanTransferDelay");
    private readonly Tally _collectDelay = run.Mean("meanCollectDelay");
    private readonly Tally _processorDelay = run.Mean("meanProcessorDelay");
    private readonly Tally _transfers = run.PerTime("transferRate");
    private readonly Tally _overhead = run.PerTime("overheadShare");
    private readonly Tally _leavesSome = run.Mean("probabilityBacklog");

    // When each message came to where it is.
    private readonly List<double> _fresh = [];
    private readonly Queue<double> _mailbox = [];
    private readonly Queue<double> _workQueue = [];
    private double _timeoutAt = double.PositiveInfinity;
    private double _overheadUntil;
    private double _serviceLeft;

    public void Run()
    {
        bool lingers = model.TimerStarts == TimerStart.FirstMessage;
        _timeoutAt = lingers ? _timeoutAt : timeout;
        _serviceLeft = run.Exponential(1 / model.MeanService);
        for (double arrivalAt = run.Exponential(model.ArrivalRate); run.IsRunning; run.Count())
        {
            ServeUntil(Math.Min(arrivalAt, _timeoutAt));
            bool isDue = _timeoutAt <= arrivalAt;
            if (!isDue)
            {
                _timeoutAt = lingers && _mailbox.Count == 0 ? run.Now + timeout : _timeoutAt;
                _mailbox.Enqueue(run.Now);
                _fresh.Add(run.Now);
                arrivalAt += run.Exponential(model.ArrivalRate);
            }

            if (isDue || _fresh.Count == collect)
            {
                if (_mailbox.Count > 0 || model.EmptyTransfers)
                {
                    Transfer();
                }

                _timeoutAt = lingers && _mailbox.Count == 0 ? double.PositiveInfinity : run.Now + timeout;
            }
        }
    }

    private void ServeUntil(double until)
    {
        double from = Math.Clamp(_overheadUntil, run.Now, until);
        _overhead.Add(from - run.Now);
        while (_workQueue.Count > 0 && from + _serviceLeft <= until)
        {
            from += _serviceLeft;
            _processorDelay.Observe(from - _workQueue.Dequeue());
            _serviceLeft = run.Exponential(1 / model.MeanService);
        }

        _serviceLeft -= _workQueue.Count > 0 ? until - from : 0;
        run.Now = until;
    }

    private void Transfer()
    {
        _fresh.ForEach(arrived => _collectDelay.Observe(run.Now - arrived));
        _fresh.Clear();
        while (_workQueue.Count <= model.WaitingPlaces && _mailbox.TryDequeue(out double arrived))
        {
            _transferDelay.Observe(run.Now - arrived);
            _workQueue.Enqueue(run.Now);
        }

        _transfers.Add(1);
        _leavesSome.Observe(_mailbox.Count > 0 ? 1 : 0);
        _overheadUntil = run.Now + model.Overhead;
    }
}
