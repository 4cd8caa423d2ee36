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
        var helpers = new Thread[Math.Max(Math.Min(count, threads) - 1, 0)];
        foreach (ref var helper in helpers.AsSpan())
        {
            helper = new Thread(Work) { IsBackground = true };
            helper.Start();
        }

        Work();
        Array.ForEach(helpers, helper => helper.Join());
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
}
