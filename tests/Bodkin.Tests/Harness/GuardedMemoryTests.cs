using System.Diagnostics;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Bodkin.Tests.Harness;

public class GuardedMemoryTests
{
    private const string IndexVariable = "BODKIN_TEST_GUARDED_READ";
    private const int Length = 3;

    [Theory]
    [InlineData(-1, true)]
    [InlineData(Length - 1, false)]
    [InlineData(Length, true)]
    public async Task A_read_one_byte_outside_the_text_ends_the_process(int index, bool faults)
    {
        string host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        var start = new ProcessStartInfo(host, [typeof(GuardedMemory).Assembly.Location])
        {
            Environment = { [IndexVariable] = index.ToString(CultureInfo.InvariantCulture) },
            RedirectStandardError = true,
            WorkingDirectory = Directory.CreateTempSubdirectory("bodkin-guard").FullName, // Takes the core dump, if any.
        };

        using Process child = Process.Start(start)!;
        string error = await child.StandardError.ReadToEndAsync(TestContext.Current.CancellationToken);
        await child.WaitForExitAsync(TestContext.Current.CancellationToken);
        Directory.Delete(start.WorkingDirectory, recursive: true);

        Assert.Equal(faults, error.Contains(nameof(AccessViolationException), StringComparison.Ordinal));
        Assert.Equal(faults, child.ExitCode != 'z');
    }

    /// <summary>The child's whole run: it exits with the byte it read, before any test starts.</summary>
    [ModuleInitializer]
    internal static void ReadIfAsked()
    {
        if (int.TryParse(Environment.GetEnvironmentVariable(IndexVariable), CultureInfo.InvariantCulture, out int index))
        {
            using var memory = new GuardedMemory(Length);
            Environment.Exit(Unsafe.Add(ref MemoryMarshal.GetReference(memory.Place("xyz"u8, atEnd: index >= 0)), index));
        }
    }
}
