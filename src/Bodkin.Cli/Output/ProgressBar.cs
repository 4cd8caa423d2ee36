using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;
using Bodkin.Cli.Platform;

namespace Bodkin.Cli.Output;

/// <summary>
/// One line on standard error, if that is a terminal, once work has gone on for a second. Results stream to the same terminal
/// meanwhile, so everything written there passes through this class, which erases the bar first.
/// </summary>
internal sealed class ProgressBar(Host host) : IDisposable
{
    private const int Cells = 24;
    private static readonly TimeSpan Delay = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(100);

    private readonly Lock _terminal = new();
    private Timer? _timer;
    private PosixSignalRegistration? _interrupt;
    private long _started;
    private long _total;
    private long _done;
    private bool _isDrawn;
    private bool _isMidLine;
    private volatile bool _isRunning;

    private static ReadOnlySpan<byte> EraseLine => "\r\e[K"u8;

    /// <summary>A word after the bar, for a time in which the work goes on but the bytes do not.</summary>
    public string? Activity { get; set; }

    /// <summary>Starts the clock. <paramref name="totalBytes"/> is 0 where the size of the work is not known.</summary>
    public void Start(long totalBytes)
    {
        if (host.ErrorIsTerminal && host.GetVariable("TERM") != "dumb")
        {
            Dispose();
            (_total, _done, _started, _isRunning) = (totalBytes, 0, Stopwatch.GetTimestamp(), true);
            _timer = new Timer(_ => Draw(), null, Delay, Interval);
        }
    }

    /// <summary>
    /// Starts the clock for reading the paths that the user typed, unless one is a pipe, whose pace is not ours.
    /// </summary>
    public void StartFor(IEnumerable<string> paths)
    {
        if (!host.ErrorIsTerminal)
        {
            return;
        }

        var all = paths.Select(StatusOf).ToList();
        if (!all.Exists(status => status.Kind == FileKind.Special))
        {
            Start(all.Exists(status => status.Kind == FileKind.Folder) ? 0 : all.Sum(status => status.Length));
        }
    }

    /// <summary>Counts finished work, from any thread.</summary>
    public void Advance(long bytes)
    {
        if (_isRunning)
        {
            Interlocked.Add(ref _done, bytes);
        }
    }

    public void WriteAbove(Action<ReadOnlySpan<byte>> write, ReadOnlySpan<byte> bytes)
    {
        lock (_terminal)
        {
            Erase();
            write(bytes);
            _isMidLine = !bytes.EndsWith((byte)'\n');
        }
    }

    public void WriteError(ReadOnlySpan<byte> line) => WriteAbove(WriteIfPossible, line);

    /// <summary>Erases the bar until the next <see cref="Start"/>.</summary>
    public void Dispose()
    {
        if (_isRunning)
        {
            Stop();
            _timer?.Dispose();
            Interlocked.Exchange(ref _interrupt, null)?.Dispose();
        }
    }

    internal static string Render(long done, long total, TimeSpan elapsed)
    {
        string amount = $"{done / 1e6:N0} MB, {done / 1e6 / elapsed.TotalSeconds:N0} MB/s";
        if (total > 0)
        {
            double share = Math.Min(1, (double)done / total);
            return $"[{new string('#', (int)(share * Cells)),-Cells}] {(int)(share * 100),3}%  {amount}";
        }

        const string Marker = "<=>";
        int place = (int)(elapsed / Interval) % (Cells - Marker.Length + 1);
        return $"[{new string(' ', place) + Marker,-Cells}] {amount}";
    }

    private FileStatus StatusOf(string path)
    {
        try
        {
            using var input = path == "-" ? host.OpenInput() : null;
            return input?.Status ?? host.Files.StatusOf(path);
        }
        catch (Exception failure) when (FileError.Is(failure))
        {
            // It is reported when its turn comes, and takes no time.
            return new FileStatus(FileKind.Regular, 0, default);
        }
    }

    private void Draw()
    {
        lock (_terminal)
        {
            if (_isRunning && !_isMidLine)
            {
                // The handler only tidies up: the signal still ends the process.
                _interrupt ??= PosixSignalRegistration.Create(PosixSignal.SIGINT, _ => EraseBeforeExit());
                string bar = Render(Interlocked.Read(ref _done), _total, Stopwatch.GetElapsedTime(_started));
                // Wrapping is off meanwhile, since a bar that wrapped in a narrow window could not be erased.
                WriteIfPossible(Encoding.UTF8.GetBytes($"\r\e[?7l{bar}{(Activity is { } word ? $", {word}" : "")}\e[K\e[?7h"));
                _isDrawn = true;
            }
        }
    }

    private void EraseBeforeExit()
    {
        // A write to a stalled terminal may hold the lock, and Ctrl-C must not wait long for it.
        if (_terminal.TryEnter(Delay))
        {
            Stop();
            _terminal.Exit();
        }
    }

    private void Stop()
    {
        lock (_terminal)
        {
            _isRunning = false;
            Erase();
        }
    }

    private void Erase()
    {
        if (_isDrawn)
        {
            _isDrawn = false;
            WriteIfPossible(EraseLine);
        }
    }

    private void WriteIfPossible(ReadOnlySpan<byte> bytes)
    {
        try
        {
            host.WriteError(bytes);
        }
        catch (IOException)
        {
            // There is nowhere left to report it.
        }
    }
}
