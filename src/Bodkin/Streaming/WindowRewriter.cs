using System.Buffers;

namespace Bodkin.Streaming;

/// <summary>Runs a replacer over a window's decided starts.</summary>
internal sealed class WindowRewriter<T>(Replacer<T> replacer) : IWindowConsumer<T, IBufferWriter<T>>
    where T : unmanaged
{
    // Dense hits with long replacements could turn one block into gigabytes. Resuming looks one pattern ahead, so it is kept
    // rarer.
    private readonly int _stepOutput = Math.Max(2 * TextWindow<T>.BlockLength, replacer.Searcher.MaxHitLength);
    private Rewriter<T> _rewriter = new(replacer, carried: new());

    public TextWindow<T> Window { get; } = new(replacer.Searcher);

    /// <summary>Edits decided text until the sink is full. False if the window needs more text first, or has ended.</summary>
    public bool TryStep<TSink>(ref TSink sink)
        where TSink : IEditSink<T>, allows ref struct
    {
        if (!Window.TryGetDecided(out int from, out int to))
        {
            return false;
        }

        Window.ResumeAt(_rewriter.Rewrite(Window.Text, Window.Offset, from, to, ref sink));
        return true;
    }

    public void Drain(IBufferWriter<T> target)
    {
        var sink = new WriterSink<T>(target);
        while (TryStep(ref sink))
        {
        }

        sink.Flush();
    }

    /// <summary>Reads a source to its end, and hands the output to <paramref name="write"/> as it is decided.</summary>
    public void Copy(TextSource<T> source, Action<ArraySegment<T>> write)
    {
        using TextWindow<T> window = Window;
        using var output = new PooledBuffer<T>(_stepOutput);
        while (!window.HasEnded)
        {
            source.Fill(window);
            for (; TryWriteStep(output); output.Clear())
            {
                if (output.Written.Count > 0)
                {
                    write(output.Written);
                }
            }
        }
    }

    public async Task CopyAsync(TextSource<T> source, Func<ReadOnlyMemory<T>, ValueTask> write, CancellationToken token)
    {
        using TextWindow<T> window = Window;
        using var output = new PooledBuffer<T>(_stepOutput);
        while (!window.HasEnded)
        {
            await source.FillAsync(window, token).ConfigureAwait(false);
            for (; TryWriteStep(output); output.Clear())
            {
                if (output.Written.Count > 0)
                {
                    await write(output.Written).ConfigureAwait(false);
                }
            }
        }
    }

    private bool TryWriteStep(IBufferWriter<T> output)
    {
        var sink = new WriterSink<T>(output, _stepOutput);
        bool stepped = TryStep(ref sink);
        sink.Flush();
        return stepped;
    }
}
