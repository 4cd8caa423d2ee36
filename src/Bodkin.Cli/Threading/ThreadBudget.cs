using Bodkin.Threading;

namespace Bodkin.Cli.Threading;

/// <summary>
/// The threads that <c>-j</c> allows, shared between work across files and work within one. The caller's is the first.
/// </summary>
internal sealed class ThreadBudget(int threads)
{
    private int _free = threads - 1;

    public int Threads => threads;

    public bool HasFree => Volatile.Read(ref _free) > 0;

    /// <summary>Runs the work on a new thread if the budget has one, else returns null.</summary>
    public Thread? TryStart(Action work)
    {
        for (int free; (free = Volatile.Read(ref _free)) > 0;)
        {
            if (Interlocked.CompareExchange(ref _free, free - 1, free) == free)
            {
                return Start(work);
            }
        }

        return null;
    }

    /// <summary>Lends the calling thread's place to others while it waits.</summary>
    public void Idle(Action wait)
    {
        Interlocked.Increment(ref _free);
        wait();
        Interlocked.Decrement(ref _free);
    }

    // If the system allows no more threads, the place stays taken, and those that run do the work.
    private Thread? Start(Action work) => Jobs.TryStart(() =>
    {
        work();
        Interlocked.Increment(ref _free);
    });
}
