using Bodkin.Cli.Platform;
using Bodkin.Cli.Threading;

namespace Bodkin.Cli.Tests;

public class OutOfMemoryTests
{
    // One thread only: with more, where a real heap runs out is a matter of scheduling.
    [Theory]
    [InlineData("find -j1 -f - /dev/null")]
    [InlineData("find -j1 owl")]
    public void Endless_input_on_a_small_heap_ends_in_one_message(string command)
    {
        using var box = new Sandbox();
        string lines = command.Contains("-f -") ? "yes $(printf %01000d 0)" : "tr '\\0' A < /dev/zero";
        box.Shell($"{lines} | DOTNET_GCHeapHardLimit=5000000 bodkin {command}", "tr", "yes").Fails("out of memory");
    }

    // With it configured off, .NET's collector crashes once a heap under ulimit -v has filled its last addresses.
    [Fact]
    public void Background_collection_is_not_configured_off() => Assert.DoesNotContain(
        "System.GC.Concurrent", File.ReadAllText(Path.Join(AppContext.BaseDirectory, "Bodkin.Cli.runtimeconfig.json")));

    [Theory]
    [InlineData("find -j2 owl large")]
    [InlineData("find -j2 owl small small small")]
    public void Running_out_on_a_helper_thread_ends_in_one_message(string command)
    {
        using var box = new Sandbox();
        box.Write("small", "wren\n");
        box.Write("large", Samples.NumberedLines(200_000));
        using var files = new StarvedHelpers(box.Files, mainReadsFreely: command.Contains("large") ? 150_000 : 0);
        box.Files = files;
        box.Run(command.Split(' ')).Fails("out of memory");
    }

    [Fact]
    public void Running_out_on_a_helper_of_a_batch_pool_reaches_the_caller()
    {
        using var context = new CommandContext(Host.Current);
        var main = Thread.CurrentThread;
        Assert.Throws<InsufficientMemoryException>(() => new BatchPool(context, new ThreadBudget(2))
            .Run(_ => Thread.CurrentThread == main ? new EndlessWorker() : throw new InsufficientMemoryException()));
    }

    private sealed class EndlessWorker : IBatchWorker
    {
        public bool Read() => true;

        public void Work() => Thread.Yield();
    }

    /// <summary>Reads fail on every thread but the test's, which waits for that once it has read enough to start one.</summary>
    private sealed class StarvedHelpers(IFileSystem files, long mainReadsFreely) : IFileSystem, IDisposable
    {
        private readonly Thread _main = Thread.CurrentThread;
        private readonly ManualResetEventSlim _hasFailed = new();

        public StoredFile Open(string path) => new StarvedFile(files.Open(path), this);

        public FileStatus StatusOf(string path) => files.StatusOf(path);

        public List<FolderEntry> List(string path) => files.List(path);

        public void Dispose() => _hasFailed.Dispose();

        private void BeforeRead(long offset)
        {
            if (Thread.CurrentThread != _main)
            {
                _hasFailed.Set();
                throw new InsufficientMemoryException();
            }

            Assert.True(offset < mainReadsFreely || _hasFailed.Wait(Tool.Patience));
        }

        private sealed class StarvedFile(StoredFile file, StarvedHelpers owner) : StoredFile
        {
            public override FileStatus Status => file.Status;

            public override int ReadAt(Span<byte> buffer, long offset)
            {
                owner.BeforeRead(offset);
                return file.ReadAt(buffer, offset);
            }

            public override void Unread(long count) => file.Unread(count);

            protected override int ReadNext(Span<byte> buffer) => ReadAt(buffer, BytesRead);

            protected override void Dispose(bool disposing)
            {
                file.Dispose();
                base.Dispose(disposing);
            }
        }
    }
}
