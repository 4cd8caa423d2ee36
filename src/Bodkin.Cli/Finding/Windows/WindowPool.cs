using Bodkin.Cli.Platform;

namespace Bodkin.Cli.Finding.Windows;

/// <summary>The size of a window's body and of each margin.</summary>
internal readonly record struct WindowShape(int Size, int Margin)
{
    // A body's edge moves by up to three bytes so as not to split a character, and a line end after it may be CRLF.
    private const int Slack = 5;

    public int Capacity => Size + (2 * Margin);

    /// <summary>Margins are read twice, so very long patterns make bodies grow.</summary>
    public static WindowShape For(int reach, int size) => new(Math.Max(size, 2 * (reach + Slack)), reach + Slack);

    /// <summary>The first place from <paramref name="index"/> on that is not inside a UTF-8 character.</summary>
    public static int Align(ReadOnlySpan<byte> text, int index)
    {
        int limit = Math.Min(index + 3, text.Length);
        while (index < limit && (text[index] & 0xC0) == 0x80)
        {
            index++;
        }

        return Math.Min(index, text.Length);
    }
}

/// <summary>One worker's windows. The one used last comes first, as it is the likeliest to be in a cache.</summary>
internal sealed class WindowPool(WindowShape shape, Func<ArraySegment<byte>, Window> create)
{
    // A few windows of this size take longer to touch page by page than one huge page takes to clear.
    private const int WorthHugePages = 64 * 1024;

    private readonly Stack<Window> _idle = [];
    private HugePageArena<byte>? _arena;

    public Window Rent() => _idle.TryPop(out var window) ? window : create(Allocate());

    public void Return(Window window) => _idle.Push(window);

    // Only a file that is shared between threads needs a second window.
    private ArraySegment<byte> Allocate()
    {
        bool isFirst = _arena is null;
        _arena ??= new(slabPages: 1);
        return isFirst || shape.Capacity < WorthHugePages
            ? GC.AllocateUninitializedArray<byte>(shape.Capacity)
            : _arena.Allocate(shape.Capacity);
    }
}
