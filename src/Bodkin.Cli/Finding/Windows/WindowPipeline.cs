using System.Runtime.ExceptionServices;
using Bodkin.Cli.Threading;

namespace Bodkin.Cli.Finding.Windows;

/// <summary>The two steps that every window goes through.</summary>
internal interface IWindowSteps
{
    /// <summary>The costly part, which runs on any thread and in any order.</summary>
    void Scan(Window window);

    /// <summary>Runs for one window at a time, in order. Returns false if no more are wanted.</summary>
    bool Report(Window window);
}

/// <summary>
/// Takes one file's windows through both steps, on as many threads as are free. A thread reads and scans a window, then leaves it
/// in a ring; whichever thread finds the next one in order there reports it, so none waits for a slower one until the ring is
/// full.
/// </summary>
internal sealed class WindowPipeline(IWindowSource source, IWindowSteps steps, WindowPool pool, ThreadBudget budget)
{
    // A file of fewer windows is finished before a new thread could start.
    private const int WindowsAlone = 2;
    private const int WindowsPerThread = 4;

    // Most files never meet a second thread, so no locks are made for them: the pool and the source stand in.
    private readonly object _gate = pool;
    private Window?[] _ring = [];
    private long _issued;
    private long _reported;
    private int _waiting;
    private bool _isReporting;
    private volatile bool _hasSeenLast;
    private bool _isDone;
    private ExceptionDispatchInfo? _failure;

    public void Run()
    {
        if (RunAlone())
        {
            return;
        }

        _ring = new Window[WindowsPerThread * budget.Threads];
        List<Thread> helpers = [];
        Work(helpers);
        helpers.ForEach(helper => helper.Join());
        _failure?.Throw();
    }

    /// <summary>
    /// For a read that is about to wait: returns when all earlier windows are reported, false if they were the last wanted.
    /// </summary>
    public bool CatchUp()
    {
        lock (_gate)
        {
            while (!_isDone && _reported < _issued - 1)
            {
                Wait();
            }

            return !_isDone;
        }
    }

    /// <summary>Returns true when the file is finished, false when there is a thread to share it with.</summary>
    private bool RunAlone()
    {
        var window = pool.Rent();
        bool isDone = false;
        while (!isDone && (_issued < WindowsAlone || !budget.HasFree))
        {
            source.Fill(window, _issued++);
            steps.Scan(window);
            isDone = !steps.Report(window) || window.IsLast;
            _reported++;
        }

        pool.Return(window);
        return isDone;
    }

    private void Work(List<Thread>? helpers)
    {
        try
        {
            while (true)
            {
                if (helpers?.Count + 1 < budget.Threads && budget.HasFree && budget.TryStart(() => Work(null)) is { } helper)
                {
                    helpers!.Add(helper);
                }

                if (Read(out long index) is not { } window)
                {
                    return;
                }

                steps.Scan(window);
                Deliver(window, index);
            }
        }
        catch (Exception failure)
        {
            lock (_gate)
            {
                // Once no more windows are wanted, a read that is cut short is no failure.
                _failure ??= _isDone ? null : ExceptionDispatchInfo.Capture(failure);
                _isDone = true;
                Monitor.PulseAll(_gate);
            }
        }
    }

    private Window? Read(out long index)
    {
        if (!source.IsSequential)
        {
            return FillNext(out index);
        }

        lock (source)
        {
            return FillNext(out index);
        }
    }

    private Window? FillNext(out long index)
    {
        Window window;
        lock (_gate)
        {
            while (!_isDone && !_hasSeenLast && _issued - _reported >= _ring.Length)
            {
                Wait();
            }

            index = _issued;
            if (_isDone || _hasSeenLast)
            {
                return null;
            }

            _issued++;
            window = pool.Rent();
        }

        source.Fill(window, index);
        if (window.IsLast)
        {
            _hasSeenLast = true;
        }

        return window;
    }

    private void Deliver(Window window, long index)
    {
        Window? next;
        lock (_gate)
        {
            _ring[index % _ring.Length] = window;
            next = _isReporting ? null : TakeNext();
        }

        while (next is not null)
        {
            bool wantsMore = steps.Report(next) && !next.IsLast;
            lock (_gate)
            {
                pool.Return(next);
                _reported++;
                _isDone |= !wantsMore;
                next = TakeNext();
                if (_waiting > 0)
                {
                    Monitor.PulseAll(_gate);
                }
            }
        }
    }

    private Window? TakeNext()
    {
        ref var slot = ref _ring[_reported % _ring.Length];
        var next = _isDone ? null : slot;
        slot = null;
        _isReporting = next is not null;
        return next;
    }

    private void Wait()
    {
        _waiting++;
        Monitor.Wait(_gate);
        _waiting--;
    }
}
