using System.ComponentModel;
using System.Runtime.InteropServices;

namespace Bodkin.Tests.Harness;

/// <summary>
/// Memory between two unreadable pages: a search that reads outside a text placed against one ends the process.
/// </summary>
internal sealed unsafe partial class GuardedMemory : IDisposable
{
    private static readonly int Page = Environment.SystemPageSize;
    private readonly byte* _start;
    private readonly int _size;

    public GuardedMemory(int bytes)
    {
        _size = ((bytes / Page) + 1) * Page;
        _start = (byte*)NativeMemory.AlignedAlloc((nuint)(_size + (2 * Page)), (nuint)Page) + Page;
        SetGuards(readable: false);
    }

    /// <summary>Copies a text so that it ends where the upper guard starts, or starts where the lower guard ends.</summary>
    public ReadOnlySpan<T> Place<T>(ReadOnlySpan<T> text, bool atEnd)
        where T : unmanaged
    {
        var all = new Span<T>(_start, _size / sizeof(T));
        Span<T> place = atEnd ? all[^text.Length..] : all[..text.Length];
        text.CopyTo(place);
        return place;
    }

    public void Dispose()
    {
        SetGuards(readable: true);
        NativeMemory.AlignedFree(_start - Page);
    }

    private void SetGuards(bool readable)
    {
        Protect(_start - Page, readable);
        Protect(_start + _size, readable);
    }

    private static void Protect(byte* page, bool readable)
    {
        const int ProtNone = 0, ProtReadWrite = 3, PageNoAccess = 1, PageReadWrite = 4;
        bool done = OperatingSystem.IsWindows()
            ? VirtualProtect(page, (nuint)Page, readable ? PageReadWrite : PageNoAccess, out _) != 0
            : MProtect(page, (nuint)Page, readable ? ProtReadWrite : ProtNone) == 0;
        if (!done)
        {
            throw new Win32Exception(Marshal.GetLastPInvokeError());
        }
    }

    [LibraryImport("libc", EntryPoint = "mprotect", SetLastError = true)]
    private static partial int MProtect(byte* address, nuint length, int protection);

    [LibraryImport("kernel32", SetLastError = true)]
    private static partial int VirtualProtect(byte* address, nuint length, int protection, out int previous);
}
