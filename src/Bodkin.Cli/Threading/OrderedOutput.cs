using System.Runtime.ExceptionServices;

namespace Bodkin.Cli.Threading;

/// <summary>
/// Puts the output of files that are worked on at once into the order of the files. Each file has a turn. The first unfinished
/// turn writes straight through; later ones are kept, up to a limit at which their threads wait.
/// </summary>
internal sealed class OrderedOutput(CommandContext context, ThreadBudget budget, bool isLineBuffered)
{
    private const long MostKeptBytes = 16 << 20;

    private readonly object _gate = new();
    private readonly Queue<Turn> _turns = [];
    private long _keptBytes;
    private int _waiting;
    private volatile bool _isStopped;
    private ExceptionDispatchInfo? _failure;

    /// <summary>Whether further work is pointless: nothing more will be written.</summary>
    public bool IsStopped => _isStopped;

    public bool IsLineBuffered => isLineBuffered;

    public Turn NextTurn()
    {
        var turn = new Turn();
        lock (_gate)
        {
            _turns.Enqueue(turn);
        }

        return turn;
    }

    public void Write(Turn turn, ReadOnlySpan<byte> bytes)
    {
        if (Volatile.Read(ref _keptBytes) + bytes.Length > MostKeptBytes)
        {
            WaitFor(turn);
        }

        lock (_gate)
        {
            if (IsFirst(turn))
            {
                WriteThrough(bytes);
            }
            else if (!_isStopped)
            {
                (turn.Kept ??= []).Add(bytes.ToArray());
                _keptBytes += bytes.Length;
            }
        }
    }

    /// <summary>Runs the action once everything before it has been written. Such actions never run at the same time.</summary>
    public void Then(Turn turn, Action action)
    {
        lock (_gate)
        {
            if (IsFirst(turn))
            {
                action();
            }
            else
            {
                (turn.Kept ??= []).Add(action);
            }
        }
    }

    public void WaitFor(Turn turn)
    {
        lock (_gate)
        {
            while (!_isStopped && !IsFirst(turn))
            {
                _waiting++;
                budget.Idle(() => Monitor.Wait(_gate));
                _waiting--;
            }
        }
    }

    public void Finish(Turn turn)
    {
        lock (_gate)
        {
            turn.IsFinished = true;
            while (!_isStopped && _turns.TryPeek(out var first))
            {
                Release(first);
                if (!first.IsFinished)
                {
                    break;
                }

                _turns.Dequeue();
            }

            if (_waiting > 0)
            {
                Monitor.PulseAll(_gate);
            }
        }
    }

    /// <summary>Drops all that has not been written yet.</summary>
    public void Stop(Exception? failure = null)
    {
        lock (_gate)
        {
            _isStopped = true;
            _failure ??= failure is null ? null : ExceptionDispatchInfo.Capture(failure);
            Monitor.PulseAll(_gate);
        }
    }

    public void ThrowIfFailed() => _failure?.Throw();

    private bool IsFirst(Turn turn) => !_isStopped && _turns.Peek() == turn;

    private void Release(Turn turn)
    {
        for (int i = 0; i < turn.Kept?.Count && !_isStopped; i++)
        {
            if (turn.Kept[i] is byte[] bytes)
            {
                _keptBytes -= bytes.Length;
                WriteThrough(bytes);
            }
            else
            {
                ((Action)turn.Kept[i])();
            }
        }

        turn.Kept = null;
    }

    private void WriteThrough(ReadOnlySpan<byte> bytes)
    {
        context.Output.Write(bytes);
        if (isLineBuffered)
        {
            context.Output.Flush();
        }
    }

    internal sealed class Turn
    {
        /// <summary>Byte arrays and actions, in order.</summary>
        public List<object>? Kept { get; set; }

        public bool IsFinished { get; set; }
    }
}
