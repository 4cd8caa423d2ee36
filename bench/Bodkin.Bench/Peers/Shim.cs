using System.Runtime.InteropServices;

namespace Bodkin.Bench.Peers;

/// <summary>The functions of bench/shim.</summary>
internal static unsafe class Shim
{
    private static nint Library => field != 0 ? field : field = NativeLibrary.Load(Cache.Existing("shim/release/libshim.so"));

    public static nint Export(string name) => NativeLibrary.GetExport(Library, name);

    /// <summary>Reads the text and does nothing else: the most that the cache or the memory gives to a plain loop.</summary>
    public static Func<ReadOnlySpan<byte>, Answer?> BareRead()
    {
        var read = (delegate* unmanaged<byte*, nint, ulong>)Export("bare_read");
        return text =>
        {
            fixed (byte* start = text)
            {
                read(start, text.Length);
                return null;
            }
        };
    }
}
