using System.Collections.Concurrent;
using Bodkin.Cli.Input;
using Bodkin.Cli.Platform;

namespace Bodkin.Cli.Threading;

/// <summary>
/// Works through files on several threads, with the output of one thread. A file that fails gets one message and does not stop
/// the others.
/// </summary>
internal sealed class FilePool(CommandContext context, ThreadBudget budget, bool isLineBuffered = false)
{
    // Enough for the others to go on with while one thread lists a large folder.
    private const int BatchesAhead = 16;

    // Threads hand over files in batches, which grow only as the files prove to be many: a few large ones are best shared singly.
    private const int LargestBatch = 16;
    private const int FilesPerGrowth = 128;

    private readonly OrderedOutput _order = new(context, budget, isLineBuffered);
    private readonly ConcurrentQueue<Batch> _ready = [];
    private readonly ConcurrentQueue<Thread> _threads = [];
    private readonly Lock _walking = new();
    private int _readyCount;
    private int _foundInFolders;

    /// <summary>Whether a file that cannot be read goes without a message. It still sets the exit code.</summary>
    public bool IsSilent { get; init; }

    /// <summary>Does the work on every file. A pool runs once.</summary>
    /// <param name="paths">The files, in order.</param>
    /// <param name="createWorker">Makes the work for one thread, which writes through the given output.</param>
    public void Run(IEnumerable<InputPath> paths, Func<FileOutput, Action<InputPath>> createWorker)
    {
        using var walk = paths.GetEnumerator();
        Work(walk, createWorker);
        budget.Idle(() =>
        {
            while (_threads.TryDequeue(out var thread))
            {
                thread.Join();
            }
        });
        _order.ThrowIfFailed();
    }

    private void Work(IEnumerator<InputPath> walk, Func<FileOutput, Action<InputPath>> createWorker)
    {
        try
        {
            var output = new FileOutput(context, _order);
            var work = createWorker(output);
            while (!_order.IsStopped && TryTake(walk, out var batch))
            {
                if (budget.HasFree && !_ready.IsEmpty && _threads.Count + 1 < budget.Threads)
                {
                    StartWorker(walk, createWorker);
                }

                output.Begin(batch.Turn);
                foreach (var path in batch.Paths)
                {
                    Process(path, batch.Turn, work, output);
                }

                output.End();
            }
        }
        catch (Exception failure)
        {
            _order.Stop(failure);
        }
    }

    private void StartWorker(IEnumerator<InputPath> walk, Func<FileOutput, Action<InputPath>> createWorker)
    {
        if (budget.TryStart(() => Work(walk, createWorker)) is { } thread)
        {
            _threads.Enqueue(thread);
        }
    }

    private void Process(InputPath path, OrderedOutput.Turn turn, Action<InputPath> work, FileOutput output)
    {
        if (path.IsLive)
        {
            // Even opening a named pipe can wait.
            _order.WaitFor(turn);
            output.Flush();
        }

        try
        {
            if (path.IsLoop)
            {
                output.Warning($"{path.Name}: a link to a folder that holds it; not followed");
            }
            else if (!_order.IsStopped)
            {
                work(path);
            }
        }
        catch (Exception failure) when (FileError.Is(failure))
        {
            output.Error($"{path.Name}: {FileError.Cause(failure)}", IsSilent);
        }

        if (output.IsLineBuffered)
        {
            output.Buffer.Flush();
        }
    }

    private bool TryTake(IEnumerator<InputPath> walk, out Batch batch)
    {
        bool mayHaveMore = true;
        if (Volatile.Read(ref _readyCount) < BatchesAhead && _walking.TryEnter())
        {
            mayHaveMore = WalkAndExit(walk);
        }

        while (!_ready.TryDequeue(out batch))
        {
            if (!mayHaveMore)
            {
                return false;
            }

            _walking.Enter();
            mayHaveMore = WalkAndExit(walk);
        }

        Interlocked.Decrement(ref _readyCount);
        return true;
    }

    private bool WalkAndExit(IEnumerator<InputPath> walk)
    {
        try
        {
            while (Volatile.Read(ref _readyCount) < 2 * BatchesAhead)
            {
                int size = Math.Min(1 + (_foundInFolders / FilesPerGrowth), LargestBatch);
                List<InputPath> paths = new(size);
                while (paths.Count < size && paths is [] or [.., { IsInFolder: true }] && walk.MoveNext())
                {
                    paths.Add(walk.Current);
                }

                if (paths.Count == 0)
                {
                    return false;
                }

                _foundInFolders += paths[0].IsInFolder && size < LargestBatch ? paths.Count : 0;
                Interlocked.Increment(ref _readyCount);
                _ready.Enqueue(new Batch(paths, _order.NextTurn()));
            }

            return true;
        }
        finally
        {
            _walking.Exit();
        }
    }

    private readonly record struct Batch(List<InputPath> Paths, OrderedOutput.Turn Turn);
}
