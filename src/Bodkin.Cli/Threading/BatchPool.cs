namespace Bodkin.Cli.Threading;

/// <summary>One thread's share of a <see cref="BatchPool"/>.</summary>
internal interface IBatchWorker
{
    /// <summary>Takes the next batch of the input, or returns false at its end. One worker reads at a time.</summary>
    bool Read();

    /// <summary>Works on the batch that was read last.</summary>
    void Work();
}

/// <summary>Works through one input in batches on several threads, with the output of one thread.</summary>
internal sealed class BatchPool(CommandContext context, ThreadBudget budget, bool isLineBuffered = false)
{
    private readonly OrderedOutput _order = new(context, budget, isLineBuffered);
    private readonly Lock _reading = new();
    private readonly List<Thread> _threads = [];
    private bool _hasEnded;

    /// <summary>A pool runs once. Each worker writes through the output that it was made with.</summary>
    public void Run(Func<FileOutput, IBatchWorker> createWorker)
    {
        Work(createWorker);
        lock (_reading)
        {
            _hasEnded = true;
        }

        _threads.ForEach(thread => thread.Join());
        _order.ThrowIfFailed();
    }

    private void Work(Func<FileOutput, IBatchWorker> createWorker)
    {
        try
        {
            var output = new FileOutput(context, _order);
            var worker = createWorker(output);
            while (TryRead(worker, output, createWorker))
            {
                worker.Work();
                output.End();
            }
        }
        catch (Exception failure)
        {
            _order.Stop(failure);
        }
    }

    private bool TryRead(IBatchWorker worker, FileOutput output, Func<FileOutput, IBatchWorker> createWorker)
    {
        lock (_reading)
        {
            _hasEnded = _hasEnded || _order.IsStopped || !worker.Read();
            if (_hasEnded)
            {
                return false;
            }

            output.Begin(_order.NextTurn());
            if (_threads.Count + 1 < budget.Threads && budget.TryStart(() => Work(createWorker)) is { } thread)
            {
                _threads.Add(thread);
            }

            return true;
        }
    }
}
