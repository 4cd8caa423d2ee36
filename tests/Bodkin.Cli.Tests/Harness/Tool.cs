using System.Diagnostics;

namespace Bodkin.Cli.Tests.Harness;

/// <summary>Runs other programs.</summary>
internal static class Tool
{
    /// <summary>How long a test waits for what must happen. Only a hang should use it up, however busy the machine.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(4);

    private static readonly Lazy<string> Launcher = new(CreateLauncher);

    /// <summary>
    /// A folder that holds <c>bodkin</c>: BODKIN_FOLDER, to test a published build, or else a script for this one.
    /// </summary>
    public static string BodkinFolder => Environment.GetEnvironmentVariable("BODKIN_FOLDER") ?? Launcher.Value;

    /// <summary>The tool's path. Without the tool, the test is skipped.</summary>
    public static string Require(string name)
    {
        string? path = (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator).Select(folder => Path.Join(folder, name)).FirstOrDefault(File.Exists);
        Assert.SkipWhen(path is null, $"{name} is not installed.");
        return path;
    }

    /// <summary>Runs a tool in the C locale.</summary>
    public static Outcome Run(string name, IEnumerable<string> args, string folder, byte[]? input = null)
    {
        var start = new ProcessStartInfo(Require(name), args)
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment =
            {
                ["LC_ALL"] = "C",
                ["GREP_COLORS"] = null,
                ["GREP_COLOR"] = null,
                ["NO_COLOR"] = null,

                // Under a git hook, these would send a test's git to the real repository.
                ["GIT_DIR"] = null,
                ["GIT_WORK_TREE"] = null,
                ["GIT_INDEX_FILE"] = null,
            },
        };
        using var process = Process.Start(start)!;
        using var output = new MemoryStream();
        var copying = OnOwnThread(() => process.StandardOutput.BaseStream.CopyTo(output));
        string error = "";
        var reading = OnOwnThread(() => error = process.StandardError.ReadToEnd());
        var feeding = OnOwnThread(() => Feed(process, input));
        if (!process.WaitForExit(Patience))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail($"{name} did not end.");
        }

        Assert.True(feeding.Join(Patience) && copying.Join(Patience) && reading.Join(Patience), $"A child outlived {name}.");
        return new Outcome(process.ExitCode, output.ToArray(), error);
    }

    // Tests fill the thread pool, which would leave these waiting.
    private static Thread OnOwnThread(ThreadStart work)
    {
        var thread = new Thread(() =>
        {
            try
            {
                work();
            }
            catch (Exception failure) when (failure is ObjectDisposedException or InvalidOperationException)
            {
                // The test has failed and closed the pipes, which must not end the other tests.
            }
        })
        { IsBackground = true };
        thread.Start();
        return thread;
    }

    private static void Feed(Process process, byte[]? input)
    {
        try
        {
            using var pipe = process.StandardInput;
            pipe.BaseStream.Write(input);
        }
        catch (IOException)
        {
            // The tool had no need of the rest.
        }
    }

    private static string CreateLauncher()
    {
        string folder = Directory.CreateDirectory(Path.Join(AppContext.BaseDirectory, "launcher")).FullName;
        string script = Path.Join(folder, "bodkin");
        string host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        // Written by a child: a script that this process had open while another test forks could not be run.
        string text = $"#!/bin/sh\nexec '{host}' '{Path.Join(AppContext.BaseDirectory, "Bodkin.Cli.dll")}' \"$@\"\n";
        Run("sh", ["-c", "printf %s \"$1\" > \"$0\" && chmod +x \"$0\"", script, text], folder).Is("");
        return folder;
    }
}
