namespace PortPlanner.Solvers.Batching;

/// <summary>The steady state of a <see cref="BatchingModel"/>.</summary>
public sealed class BatchingResult
{
    internal BatchingResult()
    {
    }

    /// <summary>False if the mailbox, once the work queue is full, grows without bound. Delays and rates are then null.</summary>
    public bool Stable => MeanTotalDelay is not null;

    /// <summary>As given, or the best; null if it was left open and none is stable.</summary>
    public int? Collect { get; internal init; }

    /// <summary>As given, or the best; null if it was left open and none is stable.</summary>
    public double? Timeout { get; internal init; }

    /// <summary>From arrival to the end of service.</summary>
    public double? MeanTotalDelay => MeanTransferDelay + MeanProcessorDelay;

    /// <summary>The time in the mailbox.</summary>
    public double? MeanTransferDelay => MeanCollectDelay + MeanBacklogDelay;

    /// <summary>Its first part: until the next transfer.</summary>
    public double? MeanCollectDelay { get; internal init; }

    /// <summary>Its second part: until a later transfer, because the work queue was full.</summary>
    public double? MeanBacklogDelay { get; internal init; }

    /// <summary>The time in the work queue, service included.</summary>
    public double? MeanProcessorDelay { get; internal init; }

    /// <summary>Transfers that cost overhead, per unit of time.</summary>
    public double? TransferRate { get; internal init; }

    /// <summary>The share of the processor's time that goes on overhead.</summary>
    public double? OverheadShare { get; internal init; }

    /// <summary>The share of transfers that leave messages behind.</summary>
    public double? ProbabilityBacklog { get; internal init; }

    /// <summary>
    /// No state is cut off. This bounds the probability, in any one step of the chain, that is misplaced by leaving out
    /// negligible terms and by the numerical solution of the chain's tail.
    /// </summary>
    public double? ErrorBound { get; internal init; }

    /// <summary>
    /// The probability of each number of messages in mailbox and work queue together, just after a transfer. The list ends
    /// where the rest is below 1e-15, or at 100,000.
    /// </summary>
    public IReadOnlyList<double> StatesAtTransfers { get; internal init; } = [];

    /// <summary>The share of time with each number of messages in the work queue.</summary>
    public IReadOnlyList<double> WorkQueueStates { get; internal init; } = [];
}

/// <summary>The timeouts with which a batcher is stable, for one number collected.</summary>
public sealed class StableTimeouts
{
    internal StableTimeouts(double above, double? below) => (Above, Below) = (above, below);

    /// <summary>With a shorter one, overhead leaves too little time for service.</summary>
    public double Above { get; }

    /// <summary>With a longer one, more arrives between transfers than one can move; null if there is no such limit.</summary>
    public double? Below { get; }
}
