namespace PortPlanner.Solvers.Batching;

/// <summary>
/// Messages collect in a mailbox and are moved in batches to a processor's work queue (Manfield and Tran-Gia 1983).
/// Times are in any one unit.
/// </summary>
public sealed record BatchingModel
{
    internal const int MostWaitingPlaces = 2000;
    internal const int MostCollect = 1_000_000;

    /// <summary>Messages per unit of time, arriving at random.</summary>
    public required double ArrivalRate { get; init; }

    /// <summary>The mean of the processor's exponential time for one message.</summary>
    public required double MeanService { get; init; }

    /// <summary>The time after a transfer in which the processor serves nothing. The next transfer cuts it short.</summary>
    public required double Overhead { get; init; }

    /// <summary>The work queue's places besides the one in service, up to 2,000. What does not fit waits for the next transfer.</summary>
    public required int WaitingPlaces { get; init; }

    /// <summary>The new messages that set off a transfer; null to find the best number.</summary>
    public int? Collect { get; init; }

    /// <summary>The time that sets off a transfer otherwise; null to find the best.</summary>
    public double? Timeout { get; init; }

    /// <summary>When that time is counted from.</summary>
    public TimerStart TimerStarts { get; init; }

    /// <summary>Whether a timeout with an empty mailbox still costs the overhead, as in the paper.</summary>
    public bool EmptyTransfers { get; init; } = true;

    /// <summary>The paper's N: the most messages at the processor.</summary>
    internal int Capacity => WaitingPlaces + 1;

    internal double ServiceRate => 1 / MeanService;

    internal void Validate()
    {
        Require.Positive(ArrivalRate, "arrivalRate");
        Require.Positive(MeanService, "meanService");
        Require.NotNegative(Overhead, "overhead");
        Require.Between(WaitingPlaces, 0, MostWaitingPlaces, "waitingPlaces");
        Require.Between(Collect ?? 1, 1, MostCollect, "collect");
        Require.Positive(Timeout ?? 1, "timeout");
        Require.That(Enum.IsDefined(TimerStarts), "timerStarts", "must be lastTransfer or firstMessage");
    }
}

/// <summary>When a batcher's timer starts.</summary>
public enum TimerStart
{
    /// <summary>At each transfer, and again at each timeout.</summary>
    LastTransfer,

    /// <summary>With the first waiting message, as linger settings do; or at a transfer that leaves messages behind.</summary>
    FirstMessage,
}
