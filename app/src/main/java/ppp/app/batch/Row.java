package ppp.app.batch;

import ppp.app.run.DataOptions;
import ppp.internal.solution.SolutionSettings;

/**
 * One way in which a batch solves each of its files, and so one row of its comparison.
 *
 * @param name of its jobs' folders: the model, and its value of each option that was given as a list
 */
record Row(String name, SolutionSettings settings, DataOptions.SignalSet signals) {
    static final String SEPARATOR = "_";
}
