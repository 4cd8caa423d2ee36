namespace Bodkin.Indexing.Sorting;

/// <summary>
/// Threads for jobs of some microseconds, which the thread pool is too slow to hand out. Shares are claimed, not assigned:
/// on a busy machine the caller does them all rather than wait for a thread that is not running. A job must not throw.
/// </summary>
internal sealed class Crew : IDisposable
{
    private readonly Thread[] helpers;
    private readonly ManualResetEventSlim posted = new(false, spinCount: 1000);
    private Action<int>? job;
    private int unclaimed;
    private int unfinished;
    private volatile bool dismissed;

    public Crew(int size)
    {
        helpers = new Thread[size - 1];
        for (int index = 0; index < helpers.Length; index++)
        {
            helpers[index] = new Thread(Help) { IsBackground = true };
            helpers[index].Start();
        }
    }

    public int Size => helpers.Length + 1;

    public (int From, int To) Share(int share, int length) =>
        ((int)((long)length * share / Size), (int)((long)length * (share + 1) / Size));

    /// <summary>Calls <paramref name="work"/> once for each share, and returns when all are done.</summary>
    public void Run(Action<int> work)
    {
        job = work;
        unfinished = Size;
        Interlocked.Exchange(ref unclaimed, Size);
        posted.Set();
        Work();
        for (SpinWait wait = default; Volatile.Read(ref unfinished) > 0;)
        {
            wait.SpinOnce(sleep1Threshold: -1);
        }
    }

    public void Dispose()
    {
        dismissed = true;
        foreach (Thread helper in helpers)
        {
            // Another helper may reset the event before this one has seen it.
            do
            {
                posted.Set();
            }
            while (!helper.Join(1));
        }

        posted.Dispose();
    }

    private void Help()
    {
        while (!dismissed)
        {
            posted.Wait();
            posted.Reset();
            Work();
        }
    }

    private void Work()
    {
        for (int left; (left = Interlocked.Decrement(ref unclaimed)) >= 0;)
        {
            job!(Size - 1 - left);
            Interlocked.Decrement(ref unfinished);
        }
    }
}
