using System.Runtime.ExceptionServices;

namespace Bodkin.Threading;

/// <summary>
/// Runs numbered jobs on several threads, and fails as a plain loop would: with the error of the first that fails.
/// </summary>
internal static class Jobs
{
    public static void Run(int count, int threads, Action<int> job) => Run(count, threads, () => job);

    /// <summary>Each thread makes a worker of its own, which gets its jobs in ascending order.</summary>
    public static void Run(int count, int threads, Func<Action<int>> createWorker)
    {
        var failures = new ExceptionDispatchInfo?[count];
        int taken = 0;
        List<Thread> helpers = [];
        while (helpers.Count < Math.Min(count, threads) - 1 && TryStart(Work) is { } helper)
        {
            helpers.Add(helper);
        }

        Work();
        helpers.ForEach(helper => helper.Join());
        Array.Find(failures, failure => failure is not null)?.Throw();

        void Work()
        {
            Action<int>? job = null;
            for (int number; (number = Interlocked.Increment(ref taken) - 1) < count;)
            {
                try
                {
                    (job ??= createWorker())(number);
                }
                catch (Exception failure)
                {
                    failures[number] = ExceptionDispatchInfo.Capture(failure);
                    Interlocked.Exchange(ref taken, count);
                }
            }
        }
    }

    /// <summary>Starts a background thread, or returns null if the system allows no more.</summary>
    public static Thread? TryStart(ThreadStart work)
    {
        var thread = new Thread(work) { IsBackground = true };
        try
        {
            thread.Start();
            return thread;
        }
        catch (OutOfMemoryException)
        {
            return null;
        }
    }
}
