package girderwatch.cli.setup;

import girderwatch.service.Service;
import java.io.IOException;
import org.slf4j.LoggerFactory;

/** Runs the service as the process's one job. */
final class ForegroundService {
    private ForegroundService() {}

    /**
     * Runs until the service ends by itself or a signal stops it. A signal is a clean stop, with exit status 0, and a thread
     * that dies ends the process, so that its supervisor starts a whole one.
     *
     * @param afterwards runs once the service has stopped, either way
     */
    static void run(Service service, boolean exitAtEnd, Runnable afterwards) throws IOException, InterruptedException {
        Thread onSignal = new Thread(() -> {
            boolean clean = stop(service);
            afterwards.run();
            Runtime.getRuntime().halt(clean ? 0 : 1);
        });
        Thread.UncaughtExceptionHandler before = Thread.getDefaultUncaughtExceptionHandler();
        Thread.setDefaultUncaughtExceptionHandler((thread, fault) -> {
            LoggerFactory.getLogger(ForegroundService.class)
                    .error("The {} thread failed: {}", thread.getName(), fault.toString());
            Runtime.getRuntime().halt(1);
        });
        Runtime.getRuntime().addShutdownHook(onSignal);
        try {
            service.run(exitAtEnd);
        } finally {
            Thread.setDefaultUncaughtExceptionHandler(before);
            if (withdraw(onSignal)) {
                afterwards.run();
            }
        }
    }

    private static boolean stop(Service service) {
        try {
            return service.stop();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    private static boolean withdraw(Thread hook) {
        try {
            return Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException alreadyRunning) {
            return false;
        }
    }
}
