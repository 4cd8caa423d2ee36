using Bodkin.Cli.Output;

namespace Bodkin.Cli.Threading;

/// <summary>Where a worker puts the results and messages of the file at hand. They come out in the order of the files.</summary>
internal sealed class FileOutput : IOutputTarget
{
    private readonly CommandContext _context;
    private readonly OrderedOutput _order;
    private readonly Action _flush;
    private OrderedOutput.Turn _turn = new();

    public FileOutput(CommandContext context, OrderedOutput order)
    {
        _context = context;
        _order = order;
        _flush = context.Output.Flush;
        Buffer = new OutputBuffer(this, context.Output.IsTerminal);
    }

    public OutputBuffer Buffer { get; }

    /// <summary>Whether the run is over, so that the file can be abandoned.</summary>
    public bool IsStopped => _order.IsStopped;

    /// <summary>Whether <see cref="Buffer"/> should be flushed as soon as it holds whole lines.</summary>
    public bool IsLineBuffered => _order.IsLineBuffered;

    /// <summary>Runs the action in this place of the output. It may use the context's own output and messages.</summary>
    public void Then(Action<CommandContext> action)
    {
        Buffer.Flush();
        _order.Then(_turn, () => action(_context));
    }

    public void Error(string message, bool silent = false) => Then(context => context.Messages.Error(message, silent));

    public void Warning(string message) => Then(context => context.Messages.Warning(message));

    /// <summary>Pushes what has been written to the reader of standard output, as soon as it is this file's turn.</summary>
    public void Flush()
    {
        // This runs before every wait on a pipe, so it must leave no garbage.
        Buffer.Flush();
        _order.Then(_turn, _flush);
    }

    /// <summary>Ends the run at this place of the output: later files count for nothing.</summary>
    public void StopAfterThis() => Then(_ => _order.Stop());

    void IOutputTarget.Write(ReadOnlySpan<byte> bytes) => _order.Write(_turn, bytes);

    internal void Begin(OrderedOutput.Turn turn) => _turn = turn;

    internal void End()
    {
        Buffer.Flush();
        _order.Finish(_turn);
    }
}
