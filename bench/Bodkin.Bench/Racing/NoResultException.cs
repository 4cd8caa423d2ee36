namespace Bodkin.Bench.Racing;

/// <summary>A race gives no figures: its row holds the message, and the run goes on.</summary>
internal sealed class NoResultException(string message, bool isFault = true) : Exception(message)
{
    /// <summary>False where the workload cannot exist, such as a million patterns of one letter.</summary>
    public bool IsFault => isFault;
}
